/** An argument as text, within about `limit` characters. A limit of 0 is none. */
import { MASK } from '../../redact/mask.js';
import { preview } from '../../report/preview.js';
import type { Value } from '../../report/types.js';

/** Ids and URLs often differ only at their ends, so it is the middle that goes. */
function shortened(text: string, limit: number): string {
  if (!limit || text.length <= limit) return text;
  const tail = Math.floor(limit / 3);
  const head = text.slice(0, Math.max(0, limit - tail - 1)).replace(/[\ud800-\udbff]$/, '');
  return `${head}…${text.slice(text.length - tail).replace(/^[\udc00-\udfff]/, '')}`;
}

export function bounded(value: Value, limit: number): Value {
  if (typeof value === 'string') return value === MASK ? value : shortened(value, limit && limit + 2);
  return { ...value, entries: value.entries.map(([key, item]) => [key, bounded(item, limit)]) };
}

const LEAST_ROOM = 12;

const elided = (value: Value): string => (typeof value === 'string' ? '…' : value.label === 'Array' ? '[…]' : '{…}');

/** A missing key is often the bug, so all of an object's keys are shown. The limit is spent on values, short ones first. */
function fitted(value: Value, limit: number): string {
  const whole = preview(value);
  if (whole.length <= limit) return whole;
  if (limit < LEAST_ROOM) return elided(value);
  if (typeof value === 'string') return shortened(value, limit);
  let room = limit;
  function spend(item: Value, most: number): string {
    const text = fitted(item, Math.min(most, room));
    room -= text.length + ', '.length;
    return text;
  }
  if (value.label === 'Array') {
    const items = value.entries.flatMap(([, item]) => (room >= LEAST_ROOM ? spend(item, limit) : []));
    return `[${items.join(', ')}${items.length < value.entries.length ? ', …' : ''}]`;
  }
  const short = value.entries.map(([, item]) => preview(item).length <= limit / 3 && spend(item, limit));
  // An object inside says more than the middle of a long id does.
  const shareOf = (item: Value): number => (typeof item === 'string' ? Math.floor(limit / 4) : limit);
  return preview({
    ...value,
    entries: value.entries.map(([key, item], at) => [key, short[at] || spend(item, shareOf(item))]),
  });
}

export const printed = (value: Value, limit: number): string =>
  (limit && typeof value !== 'string' ? fitted(value, limit) : preview(value)).replace(/\s*\n\s*/g, '\\n');
