import type { Config } from '../../options/config.js';
import { HOLDS_VALUE } from '../../redact/keys.js';
import { MASK } from '../../redact/mask.js';
import { cut, MAX_FRAMES } from '../../report/limits.js';
import { preview } from '../../report/preview.js';
import { shared, type TracedCall } from '../shared.js';
import { typeAndLength } from './company.js';
import { readText } from './inspect.js';
import { snapshotter } from './snapshot.js';

/** A positional argument has no key, so its parameter's name stands in for one. */
function parameterNames(target: unknown): string[] {
  const source = Function.prototype.toString.call(target).slice(0, 1000);
  const list = /^(?:async )?([\w$]+) ?=>|\(([^)]*)/.exec(source);
  return (list?.[1] ?? list?.[2] ?? '').replace(/\{[^}]*\}|\[[^\]]*\]/g, '').split(',');
}

/** As Perl prints them: `"a long str"..., 42, ...`. `isInCompany` says that an outer call was handed a secret. */
function formatCall({ target, args }: TracedCall, { settings, scrubber }: Config, isInCompany: boolean): string {
  const found = new Set<string>();
  const snapshot = snapshotter(scrubber, found, isInCompany ? { standIn: typeAndLength } : {});
  const names = parameterNames(target);
  const called = readText(target, 'name');
  const limit = /^(eval|Function)$/.test(called) ? settings.maxEvalLen : settings.maxArgLen;
  const shown = args.slice(0, settings.maxArgNums || args.length).map((value, index) => {
    const name = /[\w$]+/.exec(names[index] ?? '')?.[0] ?? '';
    // The function or another argument may name it too, as in `setToken(value)` and `setField('password', value)`.
    const others = HOLDS_VALUE.test(name) ? [called, ...args.toSpliced(index, 1)] : [args[index - 1]];
    const keys = [name, ...others].filter((key) => typeof key === 'string' && /^[\w$-]{1,50}$/.test(key));
    if (keys.some((key) => scrubber.isSecret(key as string, value))) {
      if (typeof value === 'string') found.add(value);
      return MASK;
    }
    const isText = typeof value === 'string' && !isInCompany;
    const text = isText ? scrubber.text(value) : preview(snapshot(value));
    const isLong = limit > 0 && text.length > limit;
    const kept = isLong ? text.slice(0, Math.max(limit - 3, 0)) : text;
    return (isText ? JSON.stringify(kept) : kept) + (isLong ? '...' : '');
  });
  scrubber.learn({ secret: [...found] });
  if (shown.length < args.length) shown.push('...');
  return cut(shown.join(', '));
}

/** The arguments of the traced functions that are running now, innermost first. */
export function activeArguments(config: Config): string[] {
  const { calls } = shared();
  if (calls.length) config.scrubber.known.refresh?.();
  let isInCompany = false;
  return calls
    .slice(-MAX_FRAMES)
    .map((call) => {
      const shown = formatCall(call, config, isInCompany);
      isInCompany ||= shown.includes(MASK);
      return shown;
    })
    .reverse();
}
