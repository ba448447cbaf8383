/** Builds the script tags: `dist/carp.js`, and the same in two files, `carp.core.js` and `carp.rest.js`. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Plugin, UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { link } from './link.ts';

/** In gzipped bytes. */
const CEILINGS = { 'dist/carp.core.js': 29_400, 'dist/carp.js': 75_000 };

const weigh: Plugin = {
  name: 'weigh',
  closeBundle() {
    for (const [file, ceiling] of Object.entries(CEILINGS)) {
      const size = gzipSync(readFileSync(file)).length;
      console.log(`${file}: ${size} bytes gzipped (ceiling ${ceiling})`);
      if (size > ceiling && process.env.CARP_ENFORCE_SIZE) throw new Error(`${file} is over its size ceiling`);
    }
  },
};

export default {
  ...common,
  logLevel: 'warn',
  plugins: [link(JSON.parse(readFileSync('package.json', 'utf8')).version), weigh],
  build: {
    target: TARGETS,
    lib: { entry: 'src/script.ts', formats: ['es'] },
    rolldownOptions: {
      checks: { pluginTimings: false },
      preserveEntrySignatures: 'allow-extension',
      output: { entryFileNames: 'carp.core.js', chunkFileNames: 'carp.rest.js' },
    },
    sourcemap: 'hidden',
    minify: false,
    cssMinify: true,
  },
} satisfies UserConfig;
