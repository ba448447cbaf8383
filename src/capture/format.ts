import { MAX_KEYS } from '../report/limits.js';
import type { Scrubber } from '../report/redact.js';
import { MASK } from '../report/redact-pairs.js';
import type { Value } from '../report/types.js';
import { isError, isObject } from './inspect.js';
import { preview, snapshotter } from './snapshot.js';

export interface Formatted {
  message: string;
  values: Value[];
}

/** Joins arguments as the console does, format specifiers included. */
export function format(args: unknown[], scrubber: Scrubber): Formatted {
  const [first] = args;
  const values: Value[] = [];
  if (args.length === 1 && typeof first === 'string') return { message: scrubber.text(first), values };

  const snapshot = snapshotter(scrubber);
  const show = (value: unknown): string => {
    if (typeof value === 'string') return value;
    const copy = snapshot(value);
    if (typeof copy === 'string') return copy;
    if (values.length < MAX_KEYS) values.push(copy);
    return isError(value) ? copy.label : preview(copy);
  };

  const parts: string[] = [];
  let next = 0;
  if (typeof first === 'string') {
    next = 1;
    const fill = (specifier: string, kind: string): string => {
      if (kind === '%') return kind;
      if (next >= args.length) return specifier;
      const value = args[next++];
      if (kind === 'c') return '';
      if (!'dif'.includes(kind)) return show(value);
      if (isObject(value)) return 'NaN';
      return String(kind === 'f' ? Number.parseFloat(String(value)) : Number.parseInt(String(value), 10));
    };
    parts.push(first.replace(/%([sdifoOc%])/g, fill));
  }
  for (; next < args.length; next++) {
    // console.warn('password', value) and console.warn('the token:', value) name what follows.
    const label = /^[\w-]{1,50}$|[\w-]{1,50} ?[:=] ?$/.exec(parts.at(-1)?.slice(-60) ?? '')?.[0];
    const value = args[next];
    const hidden = label && scrubber.isSecret(label) && !/unexpected token/i.test(parts.at(-1) ?? '');
    parts.push(hidden && value != null && typeof value !== 'boolean' && !isError(value) ? MASK : show(value));
  }
  return { message: scrubber.text(parts.join(' ')), values };
}
