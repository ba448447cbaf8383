import type { Value } from './types.js';

/** A snapshot on one line, much as the console prints it. */
export function preview(value: Value): string {
  if (typeof value === 'string') return value;
  const isList = value.label === 'Array';
  const items = value.entries.map(([key, item]) => (isList || !key ? '' : `${key}: `) + preview(item)).join(', ');
  if (isList) return `[${items}]`;
  return `${value.label === 'Object' ? '' : `${value.label} `}{${items}}`;
}
