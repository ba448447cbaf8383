/** Builds the script that the Vite plugin serves behind the core, for the code that it has rewritten. */
import type { UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { INTRO } from './link.ts';

export default {
  ...common,
  logLevel: 'warn',
  build: {
    target: TARGETS,
    emptyOutDir: false,
    lib: { entry: 'src/integrations/vite/runtime/runtime.ts', formats: ['iife'], name: 'unused' },
    // A page may declare any encoding, or none.
    rolldownOptions: {
      output: { entryFileNames: 'vite-runtime.js', intro: INTRO, minify: { codegen: { asciiOnly: true } } },
    },
  },
} satisfies UserConfig;
