/** Prints what a page downloads, and holds it under its ceilings in CI. It runs in the build's last step. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

/** In gzipped bytes. The last two are what the Vite plugin loads before the app, and what server code adds to that. */
const CEILINGS: [files: string[], ceiling: number][] = [
  [['carp.core.js'], 30_100],
  [['carp.js'], 76_600],
  [['carp.core.js', 'vite-runtime.js', 'vite-client.js'], 39_500],
  [['vite-server-client.js'], 2_800],
];

export const weigh: Plugin = {
  name: 'weigh',
  closeBundle() {
    for (const [files, ceiling] of CEILINGS) {
      const size = files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0);
      const line = `${files.join(' + ')}: ${size} bytes gzipped (ceiling ${ceiling})`;
      console.log(line);
      if (size > ceiling && process.env.CARP_ENFORCE_SIZE) throw new Error(`Over the size ceiling: ${line}`);
    }
  },
};
