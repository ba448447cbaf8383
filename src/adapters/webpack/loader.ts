/** The one loader, for webpack, Rspack and Turbopack. It rewrites the app's modules, and sets up Carp's own. */
import remapping from '@jridgewell/remapping';
import { type Choice, isChosen } from '../../dev-server/app-files.js';
import { fromJson } from '../../dev-server/script-text.js';
import { forwardSlashes } from '../../dev-server/set-up.js';
import type { InputMap } from '../../rewrite/transform/places.js';
import { type RewriteOptions, rewrite } from '../../rewrite/transform/rewrite.js';

export type HowToRewrite = Omit<RewriteOptions, 'inputMap'>;

/** Turbopack hands options to another process, so they are JSON. */
export type LoaderOptions =
  /** For Carp's client, or a module that is to load it: the statements that go at the module's end. */
  { append: string } | { root: string; choice: string; how: HowToRewrite };

interface Context {
  resourcePath: string;
  /** Turbopack gives no type. */
  _module?: { type?: string };
  getOptions(): LoaderOptions;
  cacheable(flag: boolean): void;
  callback(error: null, code: string | Buffer, map?: unknown, meta?: unknown): void;
}

/** No runtime hears a worker, and its page learns only the position of an error, which a rethrow would move. */
const WORKER = /^(?:self\.)?(?:onmessage\s*=|addEventListener\(['"](?:message|fetch)['"])/m;

/** Asks for a module's bytes, since to read an asset as text could change it. */
export const raw = true;

export default function loader(this: Context, bytes: Buffer, given?: InputMap | string | null, meta?: unknown): void {
  // The app may import a script as an asset, to have its text or its URL.
  if (this._module?.type?.startsWith('asset')) {
    this.callback(null, bytes, given, meta);
    return;
  }
  const code = new TextDecoder().decode(bytes);
  const options = this.getOptions();
  if ('append' in options) {
    // A cache on disk does not know when the options have changed.
    this.cacheable(false);
    this.callback(null, `${code}\n${options.append}`);
    return;
  }
  const file = forwardSlashes(this.resourcePath);
  const earlier: InputMap | undefined = typeof given === 'string' ? JSON.parse(given) : (given ?? undefined);
  const isWanted = isChosen(file, options.root, fromJson<Choice>(options.choice)) && !WORKER.test(code);
  const own = isWanted && rewrite(code, file, { ...options.how, inputMap: () => earlier });
  if (!own) this.callback(null, code, given, meta);
  else this.callback(null, own.code, earlier ? { ...remapping([own.map, earlier] as never, () => null) } : own.map);
}
