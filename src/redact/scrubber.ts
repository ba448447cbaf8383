import { cut, MAX_TEXT, markCut, startOf } from '../report/limits.js';
import type { Value } from '../report/types.js';
import { type IsSecret, keyRule } from './keys.js';
import { type Known, learnFrom, spansByValue } from './known.js';
import { maskSpans, type Span } from './mask.js';
import { keyIn, spansByKey } from './pairs.js';
import { isJumbled } from './random.js';
import { spansByShape, spansNearName } from './shapes.js';
import { type Entries, hideRepeats, maskEntries } from './values.js';

export type Pattern = string | RegExp;

export interface Redaction {
  /** More key names. A string matches in any letter case and with any separators. */
  keys?: Pattern[];
  /** More values to remove wherever they appear. */
  patterns?: Pattern[];
}

/** What all text passes through on its way into a report. `found` gathers that report's secrets, for `repeats`. */
export interface Scrubber {
  known: Known;
  /** Whether a value is to be masked for standing under a key. Nothing of the app's is called. */
  isSecret: IsSecret;
  /** Remembers and returns the secrets in plain data, by their keys: `learn(process.env)`, or `learn({ password })`. */
  learn(data: unknown, around?: string): string[];
  /** Redacts, then cuts to `limit`. */
  text(text: string, limit?: number, found?: Set<string>): string;
  /** Masks what stands under a secret's key, or beside its name, in a snapshot. */
  value(value: Value, found: Set<string>): Value;
  entries(entries: Entries, found: Set<string>, around?: string, isNamed?: boolean): Entries;
  /** Masks, in place, the secrets that came to light after the texts in `data` were redacted. */
  repeats<T extends object>(data: T, found?: Set<string>): T;
  /** Whether a value is to be masked for following `before`, which is a key alone or text that ends in `key:`. */
  isSecretAfter(before: string, value: unknown): boolean;
  byShape(text: string): Span[];
  byValue(text: string, found: Set<string>): Span[];
}

export const NO_REDACTION: Scrubber = {
  known: { secrets: /* @__PURE__ */ new Map() },
  isSecret: () => false,
  learn: () => [],
  text: (text, limit) => cut(text, limit),
  value: (value) => value,
  entries: (entries) => entries,
  repeats: (data) => data,
  isSecretAfter: () => false,
  byShape: () => [],
  byValue: () => [],
};

/** Text past the limit is searched this far, so that a secret lying across the cut is seen whole. */
const MARGIN = 16_000;
/** The end of such a window may hold half a secret, and is dropped. */
const RAGGED_END = 500;
const LABEL = /^[\w-]+$|.*?(?= ?[:=] ?$)/;

function everywhere(pattern: Pattern): RegExp {
  if (typeof pattern === 'string') return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g');
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`);
}

export function createScrubber(redaction: Redaction | boolean, known: Known = { secrets: new Map() }): Scrubber {
  if (!redaction) return { ...NO_REDACTION, known };
  const { keys = [], patterns = [] } = redaction === true ? {} : redaction;
  const isSecret = keyRule(keys);
  const shapes = patterns.map(everywhere);
  const byShape = (text: string): Span[] => spansByShape(text, shapes);
  const byValue = (text: string, found: Set<string>): Span[] => spansByValue(text, known, found);
  return {
    known,
    isSecret,
    learn: (data, around = '') => learnFrom(known, isSecret, data, around),
    text(text, limit = MAX_TEXT, found = new Set()) {
      const start = startOf(text, limit + MARGIN);
      const shaped = byShape(start);
      for (const span of shaped) found.add(start.slice(...span));
      const spans = [
        ...shaped,
        ...spansNearName(start),
        ...spansByKey(start, isSecret, found),
        ...byValue(start, found),
      ];
      const redacted = maskSpans(start, spans);
      return start.length < text.length ? markCut(redacted.slice(0, -RAGGED_END), limit) : cut(redacted, limit);
    },
    value: (value, found) => maskEntries([['', value]], isSecret, found)[0]?.[1] as Value,
    entries: (entries, ...rest) => maskEntries(entries, isSecret, ...rest),
    repeats(data, found = new Set()) {
      // Plain words under a secret's key may be a message, which later reports should show. A page's URL holds no message.
      const lasting = [...found].filter((text) => isJumbled(text) || globalThis.location?.href.includes(text));
      learnFrom(known, isSecret, { secret: lasting }, '');
      if (found.size || known.secrets.size) hideRepeats(data, known, found);
      return data;
    },
    isSecretAfter: (before, value) => isSecret(keyIn(LABEL.exec(before.slice(-60))?.[0] ?? ''), value),
    byShape,
    byValue,
  };
}
