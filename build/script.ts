/** Builds the script tags: `dist/carp.js`, and the same in two files, `carp.core.js` and `carp.rest.js`. */
import { readFileSync } from 'node:fs';
import type { UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { link } from './link.ts';

export default {
  ...common,
  logLevel: 'warn',
  plugins: [link(JSON.parse(readFileSync('package.json', 'utf8')).version)],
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
