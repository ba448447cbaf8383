/** Builds the package's ES and CommonJS modules. */
import { writeFileSync } from 'node:fs';
import type { Plugin, UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { weigh } from './sizes.ts';

/** The nearest package.json tells Node and bundlers a file's format. `carp.js` is a classic script, and no module. */
const markFormats: Plugin = {
  name: 'mark-formats',
  closeBundle() {
    writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
    writeFileSync('dist/module/package.json', '{ "type": "module", "sideEffects": ["./worker.js"] }\n');
  },
};

/** One file per module lets a bundler drop the overlay from a library that only imports carp(). */
const perModule = { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' };

export default {
  ...common,
  logLevel: 'warn',
  plugins: [markFormats, weigh],
  build: {
    target: TARGETS,
    emptyOutDir: false,
    minify: false,
    cssMinify: true,
    lib: {
      entry: [
        ...['index', 'worker', 'global', 'dev-server/thread'].map((name) => `src/${name}.ts`),
        ...['next/plugin', 'rsbuild', 'webpack/plugin', 'webpack/loader'].map((name) => `src/adapters/${name}.ts`),
        ...['react', 'playwright/fixture', 'vite/plugin', 'vite/note-tag'].map((name) => `src/adapters/${name}.ts`),
      ],
    },
    rolldownOptions: {
      platform: 'node',
      // Inlining a constant leaves a bare import behind, of which the user's bundler warns.
      optimization: { inlineConst: false },
      external: /^(?:node:|preact$|idb-keyval$|oxc-parser$|@jridgewell\/|ws$|react$|@playwright\/)/,
      output: [
        { ...perModule, format: 'es', dir: 'dist/module' },
        { ...perModule, format: 'cjs', dir: 'dist/commonjs', exports: 'named', esModule: true },
      ],
    },
  },
} satisfies UserConfig;
