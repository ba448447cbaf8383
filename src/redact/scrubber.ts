import { cut, MAX_TEXT, markCut } from '../report/limits.js';
import { redactCards } from './cards.js';
import { HARMLESS, MASK, maskLines, pairPattern, redactPairs } from './pairs.js';

export type Pattern = string | RegExp;

export interface Redaction {
  /** More key names. A string matches in any letter case and with any separators. */
  keys?: Pattern[];
  /** More values to remove wherever they appear. */
  patterns?: Pattern[];
}

/** What all text passes through on its way into a report. */
export interface Scrubber {
  isSecret(key: string): boolean;
  /** Redacts, then cuts to `limit`. */
  text(text: string, limit?: number): string;
  /** Redacts source code, keeping its names and its lines. */
  code(code: string): string;
}

export const NO_REDACTION: Scrubber = { isSecret: () => false, text: cut, code: (code) => code };

const STEMS =
  'pass[-_]?(?:word|wd|phrase)|secret(?!ar)|(?<!(?:max|total|num)_?)token(?!i[sz]|_?count)|authori[sz]ation|cookie|cv[vc]|(?<!a)ccv' +
  '|(?:(?<!a)cc|card)[-_. ]?(?:num|exp)|(?:api|private|access)[-_. ]?key';

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/g;
const JWT = /(?<![A-Za-z\d_-](?<!%\w\w))eyJ[\w-]{4,}\.[\w-]{2,}(?:\.[\w-]*)*/g;
const BEARER = /(bearer(?: {1,9}|%20))(?!(?:token|auth|authentication)(?![\w+/=-]))([\w.~+/=-]+)/gi;
const URL_USER = /(:\/\/)[^\s/?#:"'`]{0,500}(?::[^\s/"'`]{0,500})?@/g;
/** Names that are too common to be secret as keys, but carry credentials in a URL. */
const URL_PARAMETER =
  /([?&#](?:(?:app[-_]?|subscription-)?key|sig|[\w-]{0,20}(?:signature|credentials?)|auth|jwt|pwd|pass|sid|session(?:_?id)?|code(?==[\w%./-]{12}))=)[^\s&#"'`)]+/gi;
const LITERAL_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`[^`]*`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** Text past the limit is searched this far, so that a secret lying across the cut is seen whole. */
const MARGIN = 16_000;
/** The end of such a window may hold half a secret, and is dropped. */
const RAGGED_END = 500;

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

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

export function createScrubber(redaction: Redaction | boolean): Scrubber {
  if (!redaction) return NO_REDACTION;
  const { keys = [], patterns = [] } = redaction === true ? {} : redaction;
  const stems = [STEMS, ...keys.flatMap((key) => (typeof key === 'string' ? [] : patternSource(key)))].join('|');
  const words = keys.flatMap((key) => (typeof key === 'string' ? wordSource(key) : [])).join('|');
  const secretKeys = [new RegExp(stems, 'i'), ...(words ? [new RegExp(words)] : [])];
  const pairs = secretKeys.map(({ source, flags }) => pairPattern(source, `${flags}g`));
  const redactKeys = (text: string, isCode = false): string =>
    pairs.reduce((rest, pair) => redactPairs(rest, pair, isCode), text);
  const values = [PRIVATE_KEY, JWT, ...patterns.map(everywhere)];

  const redactValues = (text: string): string =>
    redactCards(
      values
        .reduce((rest, pattern) => rest.replace(pattern, maskLines), text)
        .replace(BEARER, (all, lead: string, token: string) => (HARMLESS.test(token) ? all : lead + MASK))
        .replace(URL_USER, `$1${MASK}@`)
        .replace(URL_PARAMETER, `$1${MASK}`),
      MASK,
    );
  const redact = (text: string): string => redactKeys(redactValues(text));

  // A storm repeats one message, and this runs inside the app's own call.
  let lastText = '';
  let lastResult = '';

  return {
    isSecret: (key) => secretKeys.some((pattern) => pattern.test(key)) && !/Error:? ?$/.test(key),
    text(text, limit = MAX_TEXT) {
      if (text.length > limit + MARGIN) {
        return markCut(redact(text.slice(0, limit + MARGIN)).slice(0, -RAGGED_END), limit);
      }
      if (text !== lastText) {
        lastResult = redact(text);
        lastText = text;
      }
      return cut(lastResult, limit);
    },
    code(code) {
      const inner = redactValues(code).replace(LITERAL_OR_COMMENT, (prose) =>
        prose.replace(/.+/g, (line) => redactKeys(line)),
      );
      return redactKeys(inner, true);
    },
  };
}
