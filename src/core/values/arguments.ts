import type { Config } from '../../options/config.js';
import { MASK } from '../../redact/mask.js';
import { cut, MAX_FRAMES } from '../../report/limits.js';
import { preview } from '../../report/preview.js';
import { shared, type TracedCall } from '../shared.js';
import { readText } from './inspect.js';
import { snapshotter } from './snapshot.js';

/** A positional argument has no key, so its parameter's name stands in for one. */
function parameterNames(target: unknown): string[] {
  const source = Function.prototype.toString.call(target).slice(0, 1000);
  const list = /^(?:async )?([\w$]+) ?=>|\(([^)]*)/.exec(source);
  return (list?.[1] ?? list?.[2] ?? '').replace(/\{[^}]*\}|\[[^\]]*\]/g, '').split(',');
}

/** As Perl prints them: `"a long str"..., 42, ...`. */
function formatCall({ target, args }: TracedCall, { settings, scrubber }: Config): string {
  const snapshot = snapshotter(scrubber);
  const names = parameterNames(target);
  const limit = /^(eval|Function)$/.test(readText(target, 'name')) ? settings.maxEvalLen : settings.maxArgLen;
  const shown = args.slice(0, settings.maxArgNums || args.length).map((value, index) => {
    // The argument before may name it too, as in `setField('password', value)`.
    const keys = [/[\w$]+/.exec(names[index] ?? ''), /^[\w-]{1,50}$/.exec(readText(args, String(index - 1)))];
    if (keys.some((key) => key && scrubber.isSecret(key[0], value))) return MASK;
    const isText = typeof value === 'string';
    const text = isText ? scrubber.text(value) : preview(snapshot(value));
    const isLong = limit > 0 && text.length > limit;
    const kept = isLong ? text.slice(0, Math.max(limit - 3, 0)) : text;
    return (isText ? JSON.stringify(kept) : kept) + (isLong ? '...' : '');
  });
  if (shown.length < args.length) shown.push('...');
  return cut(shown.join(', '));
}

/** The arguments of the traced functions that are running now, innermost first. */
export function activeArguments(config: Config): string[] {
  return shared()
    .calls.slice(-MAX_FRAMES)
    .reverse()
    .map((call) => formatCall(call, config));
}
