/** Rewrites one module of the app, so that the runtime hears of its errors and can see its calls' arguments. */
import { encode } from '@jridgewell/sourcemap-codec';
import type * as ES from 'estree';
import { type Outline, RUNTIME } from '../contract.js';
import { formsFor } from './forms.js';
import { applyInsertions } from './insertions.js';
import { extentsOf, type InputMap } from './places.js';
import type { CompilationMode } from './react-compiler.js';
import { isDirective, type Language, parse, startOf } from './syntax.js';
import { plan } from './walk.js';

export interface RewriteOptions {
  /** By default, the file's extension tells. */
  language?: Language;
  /** Where a compiler has made the code, this gives that compiler's map. It is called only if there is need. */
  inputMap?(): InputMap | undefined;
  /** Set where the React Compiler has yet to see the code. */
  reactCompiler?: CompilationMode | undefined;
}

export interface Rewritten {
  code: string;
  /** From the new code to the code that was given. */
  map: { version: 3; sources: string[]; sourcesContent: string[]; names: string[]; mappings: string };
}

/** In characters. A larger file is generated or vendored, and its tree would take hundreds of megabytes. */
const MAX_LENGTH = 500_000;

function languageOf(file: string): Language {
  if (/\.[cm]?ts(?:\?|$)/.test(file)) return 'ts';
  return /\.tsx(?:\?|$)/.test(file) ? 'tsx' : 'jsx';
}

/** React Refresh ends a module with code that is no part of the app, and that would be a third of the work. */
function withoutRefresh(code: string): string {
  const start = code.lastIndexOf('\nif (import.meta.hot && !inWebWorker)');
  return start < 0 ? code : code.slice(0, start);
}

/** After the directives, and after the comments that may hold a compiler's pragmas. */
const prologueOffset = ({ body }: ES.Program): number => startOf(body.find((node) => !isDirective(node)) as ES.Node);

/** `file` is the module's path, with any query that tells it from other modules of that file. Gives nothing where the code is to stay as it is, or has been rewritten already. */
export function rewrite(code: string, file: string, options: RewriteOptions = {}): Rewritten | undefined {
  if (code.length > MAX_LENGTH || code.includes(RUNTIME)) return undefined;
  const program = parse(withoutRefresh(code), options.language ?? languageOf(file));
  const forms = formsFor(file);
  const planned = program && plan(program, code, forms, options.reactCompiler);
  if (!planned?.insertions.length) return undefined;
  const { insertions, places, functions } = planned;
  const extents = extentsOf(places, file, functions.length ? options.inputMap?.() : undefined);
  const outlines = functions.map(({ index, name, kind, keys, parameters }): Outline => {
    const extent = extents[index] ?? { file, spans: [] };
    return [extent.file, extent.spans, name, kind, keys, ...parameters];
  });
  // The line break leaves the first line to tools that add to it without a map, as Vite does.
  const prologue = { offset: prologueOffset(program as ES.Program), text: () => `${forms.prologue}\n` };
  const written = applyInsertions(code, [prologue, ...insertions], places);
  return {
    code: written.code + forms.epilogue(outlines),
    map: {
      version: 3,
      sources: [file.replace(/\?.*/, '')],
      sourcesContent: [code],
      names: [],
      mappings: encode(written.mappings),
    },
  };
}
