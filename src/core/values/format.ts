import { MASK } from '../../redact/mask.js';
import type { Scrubber } from '../../redact/scrubber.js';
import { MAX_KEYS } from '../../report/limits.js';
import { preview } from '../../report/preview.js';
import type { Value } from '../../report/types.js';
import { isError, isObject } from './inspect.js';
import { snapshotter } from './snapshot.js';

export interface Formatted {
  message: string;
  values: Value[];
}

/** Joins arguments as the console does, format specifiers included. `found` is as for `snapshotter`. */
export function format(args: unknown[], scrubber: Scrubber, found: Set<string> = new Set()): Formatted {
  scrubber.known.refresh?.();
  const first = args[0];
  const values: Value[] = [];
  if (args.length === 1 && typeof first === 'string') return { message: scrubber.text(first), values };

  const snapshot = snapshotter(scrubber, found);
  const show = (value: unknown): string => {
    if (typeof value === 'string') return value;
    const copy = snapshot(value);
    if (typeof copy === 'string') return copy;
    if (values.length < MAX_KEYS) values.push(copy);
    return isError(value) ? copy.label : preview(copy);
  };

  /** `console.warn('password', value)` and `console.warn('the token: %s', value)` name what follows. */
  const showAfter = (before: string, value: unknown): string =>
    !isError(value) && scrubber.isSecretAfter(before, value) ? MASK : show(value);

  const parts: string[] = [];
  let next = 0;
  if (typeof first === 'string') {
    next = 1;
    const fill = (specifier: string, kind: string, offset: number): string => {
      if (kind === '%') return kind;
      if (next >= args.length) return specifier;
      const value = args[next++];
      if (kind === 'c') return '';
      if (!'dif'.includes(kind)) return showAfter(first.slice(0, offset), value);
      if (isObject(value)) return 'NaN';
      return String(kind === 'f' ? Number.parseFloat(String(value)) : Number.parseInt(String(value), 10));
    };
    parts.push(first.replace(/%([sdifoOc%])/g, fill));
  }
  while (next < args.length) parts.push(showAfter(parts.at(-1) ?? '', args[next++]));
  return scrubber.repeats({ message: scrubber.text(parts.join(' ')), values }, found);
}
