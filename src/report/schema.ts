/** Checks a report that comes from outside memory (a file, the database, a page) and copies its known fields. */

import { isRecord } from '../platform/is-record.js';
import { groupOf } from './group.js';
import { LEVELS } from './levels.js';
import {
  MAX_CAUSES,
  MAX_DEPTH,
  MAX_EXCERPT_LINES,
  MAX_FRAMES,
  MAX_KEYS,
  MAX_NOTES,
  MAX_STEPS,
  MAX_TEXT,
} from './limits.js';
import type { Report } from './types.js';

type Reader = (value: unknown, path: string) => unknown;

function demand(holds: boolean, path: string, expected: string): asserts holds {
  if (!holds) throw new Error(`${path} must be ${expected}`);
}

const leaf =
  (expected: string, test: (value: unknown) => boolean): Reader =>
  (value, path) => {
    demand(test(value), path, expected);
    return value;
  };

const list =
  (read: Reader, limit: number): Reader =>
  (value, path) => {
    demand(Array.isArray(value) && value.length <= limit, path, `a list within the limit of ${limit} items`);
    return Array.from(value, (item, index) => read(item, `${path}[${index}]`));
  };

const shape =
  (required: Record<string, Reader>, optional: Record<string, Reader> = {}): Reader =>
  (value, path) => {
    demand(isRecord(value), path, 'an object');
    const copy: Record<string, unknown> = {};
    for (const [key, read] of Object.entries(required)) copy[key] = read(value[key], `${path}.${key}`);
    for (const [key, read] of Object.entries(optional)) {
      if (value[key] !== undefined) copy[key] = read(value[key], `${path}.${key}`);
    }
    return copy;
  };

const LAST_DATE = 8.64e15;
const text = leaf(
  `text within the limit of ${MAX_TEXT} characters`,
  (value) => typeof value === 'string' && value.length <= MAX_TEXT,
);
const number = leaf('a number from 0 up', (value) => typeof value === 'number' && value >= 0 && value <= LAST_DATE);
const flag = leaf('true or false', (value) => typeof value === 'boolean');

const entry =
  (depth: number): Reader =>
  (pair, path) => {
    demand(Array.isArray(pair), path, 'a key and a value');
    return [text(pair[0], path), tree(depth)(pair[1], path)];
  };

const tree =
  (depth: number): Reader =>
  (value, path) => {
    if (typeof value === 'string') return text(value, path);
    demand(depth > 0, path, `within the limit of depth ${MAX_DEPTH}`);
    // The entry past the limit is the one that marks the cut.
    return shape({ label: text, entries: list(entry(depth - 1), MAX_KEYS + 1) })(value, path);
  };

const frame = shape(
  { file: text, line: number, column: number, function: text, package: text, library: flag },
  {
    mapped: flag,
    wrapper: flag,
    why: text,
    via: text,
    args: text,
    parameters: list(entry(MAX_DEPTH), MAX_KEYS + 1),
    excerpt: shape({ start: number, lines: list(text, MAX_EXCERPT_LINES), mark: number }, { ordinal: number }),
  },
);
const frames = list(frame, MAX_FRAMES);

const report = shape(
  {
    id: text,
    level: leaf(LEVELS.join(' or '), (value) => LEVELS.some((level) => level === value)),
    name: text,
    message: text,
    count: number,
    firstSeen: number,
    lastSeen: number,
    blame: (value, path) => (value === null ? null : frame(value, path)),
    frames,
    causes: list(shape({ name: text, message: text, frames }), MAX_CAUSES),
    muted: flag,
  },
  {
    group: text,
    source: text,
    side: leaf('server', (value) => value === 'server'),
    complainer: frame,
    backtrace: flag,
    framesCut: number,
    notes: list(text, MAX_NOTES),
    values: list(tree(MAX_DEPTH), MAX_KEYS),
    trail: list(shape({ time: number, kind: text, text }), MAX_STEPS),
    page: shape({ url: text, browser: text }),
    handled: flag,
    caught: flag,
    request: shape(
      { method: text, url: text, status: number },
      { operation: text, redirect: text, sent: text, answer: text },
    ),
    pending: flag,
    sequence: number,
  },
);

/** A report as it is stored or exported. */
export function withoutCurrent({ current: _ofThisPage, ...report }: Report): Omit<Report, 'current'> {
  return report;
}

/** Throws an error that names the first field at fault. */
export function readReport(value: unknown, path = 'report'): Report {
  const copy = report(value, path) as Report;
  return Object.assign(copy, { group: copy.group ?? groupOf(copy), current: false });
}
