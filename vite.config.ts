import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { defineConfig, type Plugin, type UserConfig } from 'vite';

const SCRIPT = 'dist/carp.js';
/** In gzipped bytes. The script is over its target, as docs/figures.md explains; the ceiling keeps it from growing. */
const SIZE_TARGET = 30_000;
const SIZE_CEILING = 43_500;
const TARGETS = ['chrome123', 'firefox125', 'safari17.5'];

/** DevTools names the first frame that is not ignored as the call site of a warning, and that must not be Carp. */
const ignoreListAll: Plugin = {
  name: 'ignore-list-all',
  closeBundle() {
    const map = JSON.parse(readFileSync(`${SCRIPT}.map`, 'utf8'));
    const ignoreList = [...map.sources.keys()];
    writeFileSync(`${SCRIPT}.map`, JSON.stringify({ ...map, ignoreList, x_google_ignoreList: ignoreList }));
  },
};

const weigh: Plugin = {
  name: 'weigh',
  closeBundle() {
    const size = gzipSync(readFileSync(SCRIPT)).length;
    console.log(`${SCRIPT}: ${size} bytes gzipped (target ${SIZE_TARGET}, ceiling ${SIZE_CEILING})`);
    if (size > SIZE_CEILING && process.env.CARP_ENFORCE_SIZE) throw new Error(`${SCRIPT} is over its size ceiling`);
  },
};

/** The build is the same whatever NODE_ENV it is installed under. */
const common: UserConfig = { publicDir: false, oxc: { jsx: { development: false } } };

/** A page's own `const URL` or `class Event` hides the browser's from every script, so Carp takes these as it loads. */
const BOUND_AT_LOAD =
  'AbortController, Blob, DocumentFragment, Element, Event, FormData, Headers, History, Map, Node, Promise, Proxy, ' +
  'Set, URL, URLSearchParams, structuredClone';

const script: UserConfig = {
  ...common,
  plugins: [ignoreListAll, weigh],
  // The `browser` build of trace-mapping's URL resolver is UMD, which would bring CommonJS glue with it.
  resolve: { conditions: ['module', 'import'], mainFields: ['module', 'main'] },
  build: {
    target: TARGETS,
    lib: { entry: 'src/script.ts', formats: ['iife'], name: 'Carp', fileName: () => 'carp.js' },
    rolldownOptions: { output: { intro: `const { ${BOUND_AT_LOAD} } = globalThis;` } },
    sourcemap: true,
    reportCompressedSize: false,
    minify: 'terser',
    // A page may declare any encoding, or none.
    terserOptions: { ecma: 2020, compress: { passes: 3 }, format: { ascii_only: true, comments: false } },
  },
};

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

const module: UserConfig = {
  ...common,
  logLevel: 'warn',
  plugins: [markFormats],
  build: {
    target: TARGETS,
    emptyOutDir: false,
    minify: false,
    cssMinify: true,
    lib: {
      entry: [
        ...['index', 'worker', 'global'].map((name) => `src/${name}.ts`),
        ...['react', 'vue', 'playwright', 'vite/plugin', 'vite/client'].map((name) => `src/integrations/${name}.ts`),
      ],
    },
    rolldownOptions: {
      platform: 'node',
      external: /^(?:node:|preact$|idb-keyval$|react$|@jridgewell\/|@playwright\/)/,
      output: [
        { ...perModule, format: 'es', dir: 'dist/module' },
        { ...perModule, format: 'cjs', dir: 'dist/commonjs', exports: 'named', esModule: true },
      ],
    },
  },
};

/** The playground loads the built script by its tag, as any page would. */
const playground: UserConfig = {
  root: 'public',
  publicDir: '../dist',
  cacheDir: '../node_modules/.vite',
  define: { __VUE_OPTIONS_API__: true, __VUE_PROD_DEVTOOLS__: false, __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false },
  plugins: [
    { name: 'project-root', transformIndexHtml: (html) => html.replace('{root}', `${import.meta.dirname}/public`) },
  ],
};

export default defineConfig(({ mode }) => (mode === 'script' ? script : mode === 'module' ? module : playground));
