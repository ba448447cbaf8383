import { remember } from '../platform/remember.js';
import { cut, MAX_TEXT, markCut, startOf } from '../report/limits.js';
import type { Value } from '../report/types.js';
import { redactCards } from './cards.js';
import { DOUBTFUL_KEYS, isAnyValue, isDoubtfulValue, isSecretValue, type Judge, SECRET_KEYS } from './keys.js';
import { literal } from './mask.js';
import { type FindSecret, redactPairs } from './pairs.js';
import { redactQuoted, redactShapes } from './shapes.js';
import { isSecretUnder, maskEntries, withoutRepeats } from './values.js';
import { isMessage } from './words.js';

export type Pattern = string | RegExp;

export interface Redaction {
  /** More key names. A string matches in any letter case and with any separators. */
  keys?: Pattern[];
  /** More values to remove wherever they appear. */
  patterns?: Pattern[];
}

/** What all text passes through on its way into a report. */
export interface Scrubber {
  /** Whether `value` is to be masked for standing under `key`. Nothing of the app's is called. */
  isSecret(key: string, value: unknown): boolean;
  /** Whether `value`, a string or else a snapshot, is to be masked for following the text `before`. */
  isSecretAfter(before: string, value: unknown, snapshot: (value: unknown) => Value): boolean;
  /** Masks a snapshot's secret entries, and adds to `typed` those that a person typed. */
  entries(value: Value, typed: Set<string>): Value;
  /** Masks those wherever a message or a value in `data` repeats them. */
  repeats<T>(data: T, typed: Set<string>): T;
  /** Redacts, then cuts to `limit`. */
  text(text: string, limit?: number): string;
  /** The two steps of that: secrets that are known by their shape, and those that are known by their key. */
  byShape(text: string): string;
  byKey(text: string, inCode?: FindSecret): string;
}

export const NO_REDACTION: Scrubber = {
  isSecret: () => false,
  isSecretAfter: () => false,
  entries: (value) => value,
  repeats: (data) => data,
  text: cut,
  byShape: (text) => text,
  byKey: (text) => text,
};

/** Text past the limit is searched this far, so that a secret lying across the cut is seen whole. */
const MARGIN = 16_000;
/** The end of such a window may hold half a secret, and is dropped. */
const RAGGED_END = 500;
const MAX_RECENT = 10;

/** A whole word of a key, in any letter case: `pin` is in `userPin` and `PIN_CODE`, but not in `shipping`. */
function wordSource(key: string): string {
  const letters = [...key.replace(/[-_. ]/g, '')].map(
    (char) => `(?:${literal(char.toLowerCase())}|${literal(char.toUpperCase())})`,
  );
  return letters.length ? `(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))${letters.join('[-_. ]?')}s?(?![a-z])` : '(?!)';
}

/** Anchors mean the ends of the key, which in running text are word boundaries. */
const patternSource = ({ source }: RegExp): string => source.replace(/^\^|\$$/g, '\\b');

function everywhere(pattern: Pattern): RegExp {
  if (typeof pattern === 'string') return new RegExp(literal(pattern), 'g');
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`);
}

/** `name` finds a rule's keys anywhere in a text, and `ending` only as the key that the text ends with. */
type Rule = { name: RegExp; ending: RegExp; judge: Judge };

function compile(keys: Pattern[]): Rule[] {
  const sources: [stems: string, flags: string, judge: Judge][] = [
    [SECRET_KEYS, 'i', isSecretValue],
    [DOUBTFUL_KEYS, 'i', isDoubtfulValue],
    [keys.flatMap((key) => (typeof key === 'string' ? [] : patternSource(key))).join('|'), 'i', isAnyValue],
    [keys.flatMap((key) => (typeof key === 'string' ? wordSource(key) : [])).join('|'), '', isAnyValue],
  ];
  return sources
    .filter(([stems]) => stems)
    .map(([stems, flags, judge]) => ({
      name: new RegExp(stems, flags),
      // In `TokenExpiredError: jwt expired` the name is no key.
      ending: new RegExp(`(?:${stems})[\\w-]{0,40}(?<!Error|Exception)(?:\\[\\w{0,20}\\])?$`, flags),
      judge,
    }));
}

export function createScrubber(redaction: Redaction | boolean): Scrubber {
  if (!redaction) return NO_REDACTION;
  const { keys = [], patterns = [] } = redaction === true ? {} : redaction;
  const values = patterns.map(everywhere);
  let rules: Rule[] | undefined;

  /** The rules whose names `text` mentions. Most text mentions none, and many pages never have any to redact. */
  function rulesFor(text: string): Rule[] {
    rules ??= compile(keys);
    return rules.filter(({ name }) => name.test(text));
  }

  function isSecret(key: string, value: unknown): boolean {
    if (value == null || typeof value === 'boolean') return false;
    const text = typeof value === 'object' || typeof value === 'function' ? undefined : String(value);
    return rulesFor(key).some(({ judge }) => judge(key.slice(-100), text));
  }

  function byKey(text: string, inCode?: FindSecret): string {
    const found = rulesFor(text);
    const judgesOf = (key: string): Judge[] => found.filter(({ ending }) => ending.test(key)).map(({ judge }) => judge);
    if (!found.length) return text;
    const masked = redactPairs(text, judgesOf, isSecret, inCode);
    return inCode ? masked : redactQuoted(masked);
  }

  const byShape = (text: string): string => redactCards(redactShapes(text, values));
  const redact = (text: string): string => byKey(byShape(text));

  // A storm repeats its message and the page's URL, and this runs inside the app's own call.
  const recent = new Map<string, string>();

  return {
    isSecret,
    isSecretAfter(before, value, snapshot) {
      const lead = before.slice(-70);
      const label = /^[\w-]{1,50}$|\b[\w-]{1,50}(?= ?[:=] ?$)/.exec(lead);
      if (!label || !isSecret(label[0], value)) return false;
      // The word before a key may show that a name follows, as in "Unknown token:".
      const key = lead.slice(0, label.index) + label[0];
      if (typeof value !== 'string') return isSecretUnder(key, snapshot(value), isSecret);
      return isSecret(key, value) && !(lead.includes(' ') && isMessage(key, value));
    },
    entries: (value, typed) => withoutRepeats(maskEntries(value, isSecret, typed), typed),
    repeats: withoutRepeats,
    text(text, limit = MAX_TEXT) {
      const start = startOf(text, limit + MARGIN);
      const redacted = remember(recent, start, MAX_RECENT, () => redact(start));
      return start.length < text.length ? markCut(redacted.slice(0, -RAGGED_END), limit) : cut(redacted, limit);
    },
    byShape,
    byKey,
  };
}
