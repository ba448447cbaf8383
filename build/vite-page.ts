/** Builds what the Vite plugin runs in a page: with `--mode runtime` a script for rewritten code, and else its client. */
import type { ConfigEnv, UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { INTRO } from './link.ts';

export default ({ mode }: ConfigEnv): UserConfig => ({
  ...common,
  logLevel: 'warn',
  build: {
    target: TARGETS,
    emptyOutDir: false,
    lib:
      mode === 'runtime'
        ? { entry: 'src/rewrite/runtime/runtime.ts', formats: ['iife'], name: 'unused' }
        : { entry: 'src/adapters/vite/client/connect.ts', formats: ['es'] },
    rolldownOptions: {
      // A page may declare any encoding, or none.
      output: { entryFileNames: `vite-${mode}.js`, intro: INTRO, minify: { codegen: { asciiOnly: true } } },
    },
  },
});
