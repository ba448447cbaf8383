/** Builds the module that webpack, Rspack and Turbopack put first in a page. The loader adds `require` calls to it. */
import type { UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';

export default {
  ...common,
  logLevel: 'warn',
  build: {
    target: TARGETS,
    emptyOutDir: false,
    lib: { entry: 'src/adapters/webpack/client/connect.ts', formats: ['cjs'] },
    rolldownOptions: { output: { entryFileNames: 'carp-client.js', minify: { codegen: { asciiOnly: true } } } },
  },
} satisfies UserConfig;
