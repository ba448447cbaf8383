/** Builds `dist/carp.js`, the script tag. */
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Plugin, UserConfig } from 'vite';
import { common, TARGETS } from './common.ts';
import { INTERNAL_NAMES } from './internal-names.ts';

const SCRIPT = 'dist/carp.js';
/** In gzipped bytes. The script is over its target, and the ceiling keeps it from growing further. */
const SIZE_TARGET = 48_000;
const SIZE_CEILING = 60_500;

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

/** A page's own `const URL` or `class Event` hides the browser's from every script, so Carp takes these as it loads. */
const BOUND_AT_LOAD =
  'AbortController, Blob, Document, DocumentFragment, Element, Event, FormData, Headers, History, Map, Node, ' +
  'Proxy, Set, URL, URLSearchParams, structuredClone';

/** The page's `Promise` may be a library's. An async function always gives the browser's. */
const INTRO = `const { ${BOUND_AT_LOAD} } = globalThis, Promise = (async () => {})().constructor;`;

export default {
  ...common,
  plugins: [ignoreListAll, weigh],
  build: {
    target: TARGETS,
    lib: { entry: 'src/script.ts', formats: ['iife'], name: 'Carp', fileName: () => 'carp.js' },
    // Each of the two minifiers finds savings that the other misses.
    rolldownOptions: {
      output: { intro: INTRO, minify: { codegen: { asciiOnly: true } } },
    },
    sourcemap: true,
    reportCompressedSize: false,
    minify: 'terser',
    // A page may declare any encoding, or none.
    terserOptions: {
      ecma: 2020,
      compress: { passes: 3 },
      mangle: { properties: { regex: INTERNAL_NAMES, builtins: true } },
      format: { ascii_only: true, comments: false },
    },
  },
} satisfies UserConfig;
