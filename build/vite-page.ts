/** Builds what the Vite plugin runs in a page: by `--mode`, one of its clients, the `runtime` or its `worker` stand-in. */
import type { ConfigEnv, UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { INTRO } from './link.ts';

const CLIENTS: Record<string, string> = { client: 'connect', 'server-client': 'connect-server' };

export default ({ mode }: ConfigEnv): UserConfig => ({
  ...common,
  logLevel: 'warn',
  build: {
    target: TARGETS,
    emptyOutDir: false,
    lib:
      mode in CLIENTS
        ? { entry: `src/adapters/vite/client/${CLIENTS[mode]}.ts`, formats: ['es'] }
        : { entry: `src/rewrite/runtime/${mode}.ts`, formats: ['iife'], name: 'unused' },
    rolldownOptions: {
      // A page may declare any encoding, or none.
      output: { entryFileNames: `vite-${mode}.js`, intro: INTRO, minify: { codegen: { asciiOnly: true } } },
    },
  },
});
