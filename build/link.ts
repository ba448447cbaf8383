/**
 * Makes the three scripts from the bundler's two chunks. The rest's chunk becomes a function whose parameters are what
 * it imports from the core, so none of it runs until it is needed, and it need not be an ES module.
 */
import { createHash } from 'node:crypto';
import remapping from '@jridgewell/remapping';
import { minify } from 'terser';
import { minifySync, type Plugin, type Rolldown } from 'vite';

/** A page's own `const URL` or `class Event` hides the browser's from every script, so Carp takes these as it loads. */
const BOUND_AT_LOAD =
  'AbortController, Blob, Document, DocumentFragment, Element, Event, FormData, Headers, History, Map, Node, ' +
  'Proxy, Set, URL, URLSearchParams, navigator, performance, structuredClone';
/** The page's `Promise` may be a library's. An async function always gives the browser's. */
export const INTRO = `const { ${BOUND_AT_LOAD} } = globalThis, Promise = (async () => {})().constructor;`;

/** By the id, a core can tell a rest that is not of its own build. */
const ANNOUNCE = `globalThis[Symbol.for('carp-overlay/rest')]?.(BUILD_ID,`;

const EXPORTS = /^export \{(.*)\};$/m;
const IMPORTS = /^import \{(.*)\} from .*$/m;

/** A list's `left as right` pairs. */
function pairsIn(code: string, list: RegExp): [left: string, right: string][] {
  const items = list.exec(code)?.[1]?.split(',');
  if (!items) throw new Error(`A chunk has no line that matches ${list}`);
  return items.map((item) => item.trim().split(' as ')).map(([left = '', right = left]) => [left, right]);
}

/** Text of the build's own, or a chunk with its map. Each piece starts a line. */
type Piece = string | { code: string; map: unknown };

async function minified(name: string, pieces: Piece[], defines: object): Promise<[code: string, map: string]> {
  let line = 0;
  const sections: object[] = [];
  const texts = pieces.map((piece) => {
    const text = typeof piece === 'string' ? piece : piece.code;
    if (typeof piece !== 'string') sections.push({ offset: { line, column: 0 }, map: piece.map });
    line += text.split('\n').length;
    return text;
  });
  // Each of the two minifiers finds savings that the other misses.
  const first = await minify(texts.join('\n'), {
    ecma: 2020,
    compress: { passes: 3, global_defs: defines, hoist_funs: true, inline: 1, unsafe_arrows: true },
    mangle: false,
    format: { beautify: true, comments: false },
    sourceMap: { content: { version: 3, sections } as never, includeSources: true },
  });
  // A page may declare any encoding, or none.
  const { code, map } = minifySync(name, first.code ?? '', {
    codegen: { asciiOnly: true },
    sourcemap: true,
  });
  const whole = remapping([map, first.map] as string[], () => null);
  // DevTools names the first frame that is not ignored as the call site of a warning, and that must not be Carp.
  const ignoreList = [...whole.sources.keys()];
  return [
    `${code}\n//# sourceMappingURL=${name}.map`,
    JSON.stringify({ ...whole, ignoreList, x_google_ignoreList: ignoreList }),
  ];
}

function piecesOf(coreChunk: Rolldown.OutputChunk, restChunk: Rolldown.OutputChunk): Record<string, Piece[]> {
  const locals = new Map(pairsIn(coreChunk.code, EXPORTS).map(([local, name]) => [name, local]));
  const imported = pairsIn(restChunk.code, IMPORTS);
  const bound = `${BOUND_AT_LOAD}, Promise`
    .split(', ')
    .filter((name) => new RegExp(`\\b${name}\\b`).test(restChunk.code));
  const given = [...bound, ...imported.map(([name]) => locals.get(name))];
  const parameters = [...bound, ...imported.map(([, local]) => local)];
  const [[createRest] = []] = pairsIn(restChunk.code, EXPORTS);
  // Each import and export is one line, which is left empty so that the map still fits.
  const bodyOf = ({ code, map }: Rolldown.OutputChunk): Piece => ({
    code: code.replace(IMPORTS, '').replace(EXPORTS, ''),
    map: JSON.parse(String(map)),
  });
  const rest = [`(${parameters}) => { 'use strict';`, bodyOf(restChunk), `return ${createRest}; }`];
  const core = (linkRest: Piece[]): Piece[] => [
    `(() => { 'use strict'; ${INTRO}`,
    bodyOf(coreChunk),
    'function linkRest(fetched) { return (',
    ...linkRest,
    `)(${given}); } })();`,
  ];
  return { 'carp.js': core(rest), 'carp.core.js': core(['fetched']), 'carp.rest.js': [ANNOUNCE, ...rest, ');'] };
}

export const link = (version: string): Plugin => ({
  name: 'link',
  async generateBundle(_options, bundle) {
    const chunks = [bundle['carp.core.js'], bundle['carp.rest.js']] as [Rolldown.OutputChunk, Rolldown.OutputChunk];
    const hash = createHash('sha256').update(chunks.map(({ code }) => code).join());
    const BUILD_ID = `${version}+${hash.digest('hex').slice(0, 6)}`;
    for (const name of Object.keys(bundle)) delete bundle[name];
    for (const [fileName, pieces] of Object.entries(piecesOf(...chunks))) {
      const [code, map] = await minified(fileName, pieces, { BUILD_ID, HAS_REST: fileName === 'carp.js' });
      this.emitFile({ type: 'asset', fileName, source: code });
      this.emitFile({ type: 'asset', fileName: `${fileName}.map`, source: map });
    }
  },
});
