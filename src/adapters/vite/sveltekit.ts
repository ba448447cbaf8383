/**
 * SvelteKit hands `load` a `fetch` that reaches the app's own routes without the network, and may answer a crash with a
 * 200 and log nothing. So Carp hooks the two functions of SvelteKit's runtime through which these pass.
 */
import { guarded } from '../../core/hooks/guard.js';
import { classesOf } from '../../core/values/inspect.js';
import { noteCrash } from '../../server/crashes.js';
import { watched } from '../../server/fetch.js';

type Own = (...args: unknown[]) => unknown;

const KEY = 'carp-overlay/sveltekit';
const RUNTIME = /\/@sveltejs\/kit\/src\/runtime\/server\/\w+\.js(?:\?|$)/;
/** One has been dealt with already, and the other is a remote function's answer to a bad argument. */
const NO_CRASH = /^(?:HandledHttpError|ValidationError)$/;

const HOOKS: Record<string, (own: Own) => Own> = {
  create_fetch:
    (own) =>
    (...args) =>
      watched(own(...args) as typeof fetch),
  handle_error_and_jsonify:
    (own) =>
    (...args) => {
      const thrown = args.at(-1);
      guarded(() => NO_CRASH.test(classesOf(thrown)[0] ?? '') || noteCrash(thrown));
      return own(...args);
    },
};

/** The code gains lines only at its end, and keeps its map. */
export function withSvelteKitHooks(code: string, id: string): string | undefined {
  const names = RUNTIME.test(id) ? Object.keys(HOOKS).filter((name) => code.includes(`function ${name}(`)) : [];
  if (!names.length) return undefined;
  Reflect.set(globalThis, Symbol.for(KEY), HOOKS);
  return [
    code,
    ...names.map((name) => `${name} = globalThis[Symbol.for('${KEY}')]?.${name}(${name}) ?? ${name};`),
  ].join('\n');
}
