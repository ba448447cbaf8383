/** Builds what the Vite plugin runs in a page: its client, or by `--mode` the `runtime` or its `worker` stand-in. */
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
      mode !== 'client'
        ? { entry: `src/rewrite/runtime/${mode}.ts`, formats: ['iife'], name: 'unused' }
        : { entry: 'src/adapters/vite/client/connect.ts', formats: ['es'] },
    rolldownOptions: {
      // A page may declare any encoding, or none.
      output: { entryFileNames: `vite-${mode}.js`, intro: INTRO, minify: { codegen: { asciiOnly: true } } },
    },
  },
});
