/** Finds `key: value` in any notation (JSON, escaped JSON, headers, queries, source code) and masks the secret values. */
import { bareValue, closingBracket, matchAt, type Span, stringAt, WORD } from './extent.js';
import { HOLDS_VALUE, hideRepeats, type IsSecret, NAMES_FIELD, secretField } from './fields.js';
import type { Judge } from './keys.js';
import { MASK, maskLines } from './mask.js';
import { isComplaint, isJumbled, looksRandom } from './words.js';

const QUOTE = String.raw`(?:\\{0,7}["'\x60]|%22|&quot;)`;
const SEPARATORS = [
  // key: value, "key" => value, key%3Dvalue, key: string = value, and the same in a terminal's colours
  String.raw`${QUOTE}?(?:\]|%5D)?\s{0,20}(?::\s?string\s?=|=>|[!=]==?|[:=]|%3[AaDd])\s{0,20}(?:&quot;|\x1b\[\d+m)?`,
  // a part of a multipart body, <key>value</key>
  String.raw`"\r\n\r\n|>(?=[^<\n]{1,200}</)`,
  // set("key", "value"), but not the next key of an object
  String.raw`${QUOTE},\s{0,20}(?=${QUOTE}(?![\w-]{1,40}${QUOTE}:))`,
  // the key is value, key (value), key for ada: value
  String.raw`(,? (?:(?:is:?|was|provided:?|for \S{1,40}:|->?) |[([])?)(?=${QUOTE}?[\w+/.-]{6})`,
];
const BRACE_OR_SEPARATOR = String.raw`[{}]|(?<=[^\s"'\\:=,{}])(?:${SEPARATORS.join('|')})`;
const LIST_OF_STRINGS = /\[\s*(?:\\*(["'])(?:(?!\1).){0,200}\1,?\s*){0,9}\]/y;
/** A value that stays is searched again for keys, so only a bound on its length keeps the time linear. */
const LONGEST_KEPT = 300;

/** A judge that already has its key. */
type ValueTest = (value?: string, rest?: string) => boolean;

/** Finds the value after the separator in `match`, if it is a secret. `key` is the text before the separator. */
export type FindSecret = (match: RegExpExecArray, key: string, isSecret: ValueTest) => Span | false;

/** How a value is written where it has no quotes, and whether it is likely to be a mere name. */
interface Notation {
  start: number;
  word: RegExp | undefined;
  mayBeName?: boolean;
}

/** The part of `FindSecret` that prose and source code share. */
export function secretAt(
  { 0: separator, 1: mention, input: text }: RegExpExecArray,
  key: string,
  isSecret: ValueTest,
  { start, word, mayBeName }: Notation,
): Span | false {
  const string = stringAt(text, start);
  const value = string ? text.slice(...string) : word ? matchAt(word, text, start) : bareValue(text, start, key);
  // In a list of names, the next is no value.
  const isListed = /(?:(?:^|\[)[^(]*["'],\s*["'][\w-]+["'],|\? ["'][\w-]+["'] :)\s*$/.test(key + separator);
  // With no colon, most of what follows a key is prose. A password may be short, as `hunter2` is.
  const isShort = /(?:password|code|otp)$/i.test(key) && /^(?!sha|argon|base)(?:[a-z]{4,}[\d!]|\d{6}$)/i.test(value);
  const isExcused = mention ? !isShort && !looksRandom(value) : (mayBeName || isListed) && !isJumbled(value);
  if (string) return !isExcused && isSecret(value) && string;
  const goes = value.length > LONGEST_KEPT || (!isExcused && isSecret(value, text.slice(start, start + 80)));
  return goes && [start, start + value.length];
}

const secretInProse: FindSecret = (match, key, isSecret) => {
  const { 0: separator, 1: mention, input: text } = match;
  const start = match.index + separator.length;
  if (mention || !matchAt(/\{|\[(?!redacted|object )/iy, text, start))
    return secretAt(match, key, isSecret, { start, word: mention ? WORD : undefined });
  const list = matchAt(LIST_OF_STRINGS, text, start);
  const items = list ? (list.match(/(?<=[[,\s]\\*(["'])).*?(?=\\*\1)/g) ?? []) : [undefined];
  return items.some((item) => !isComplaint(item ?? '') && isSecret(item)) && [start, closingBracket(text, start)];
};

/** An object in the text, with the secret's field that it names. */
interface Scope {
  field?: string;
  outer?: Scope;
}

/**
 * Masks each value that stands under a secret's key, or in an object that names a secret's field. `inCode` is given
 * where the text is source code.
 */
export function redactPairs(
  text: string,
  judgesOf: (key: string) => Judge[],
  isSecret: IsSecret,
  inCode?: FindSecret,
): string {
  let scope: Scope = {};
  let stringEnd = 0;
  const scopes: Scope[] = [];
  // A field's name may come after its value, so all is judged once the whole text has been read.
  const pairs: [RegExpExecArray, key: string, Judge[], holder: Scope | undefined][] = [];
  const pattern = new RegExp(BRACE_OR_SEPARATOR, 'g');
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const { 0: mark, 1: mention, index } = match;
    if (mark === '{' && index >= stringEnd) {
      scope = { outer: scope };
      scopes.push(scope);
    }
    if (mark === '}' && index >= stringEnd) scope = scope.outer ?? scope;
    if (mark === '{' || mark === '}') continue;
    const start = pattern.lastIndex;
    // What passed for a separator may hold the next key, as in "reset for password: …".
    pattern.lastIndex = index + 1;
    const key = text.slice(Math.max(0, index - 70), index);
    const word = (!mention && /[:=]/.test(mark) && /\b\w+$/.exec(key)?.[0]) || '';
    const string = word && stringAt(text, start);
    const quoted = string ? text.slice(...string) : '';
    // A brace in a string closes nothing, unless the string holds JSON of its own.
    if (string && !/["']:/.test(quoted)) stringEnd = Math.max(stringEnd, string[1]);
    if (NAMES_FIELD.test(word) && (string || !inCode)) {
      scope.field ||= secretField(quoted || matchAt(/[[({][^{\])}]{0,200}|[\w./]{0,99}/y, text, start), isSecret);
    }
    const judges = judgesOf(key);
    const holder = HOLDS_VALUE.test(word) ? scope : undefined;
    // Whatever its own key is, a string just before the value may name it: `{"k":"token","value":…}`.
    if (holder) scope.field ||= secretField(/[\w -]+(?=\\*["'],?\s*\\*["']?\w+$)/.exec(key)?.[0] ?? '', isSecret);
    if (holder || judges.length) pairs.push([match, key, judges, holder]);
  }
  for (const inner of scopes) inner.field ||= inner.outer?.field ?? '';

  const typed = new Set<string>();
  let result = '';
  let copied = 0;
  for (const [match, key, judges, holder] of pairs) {
    const field = holder?.field;
    // Inside an object that has gone whole there may still be a value that a message repeats.
    const gone = field && !inCode && match.index < copied && stringAt(text, match.index + match[0].length);
    if (gone) typed.add(text.slice(...gone));
    if (match.index < copied || !(field || judges.length)) continue;
    // Words that have just been masked excuse nothing, or a second pass would mask more.
    const shownKey = key.slice(copied - match.index);
    const judge: ValueTest = (value, rest) =>
      (!!field && isSecret(field, value ?? {})) || judges.some((each) => each(shownKey, value, rest));
    const span = (inCode ?? secretInProse)(match, field ? 'secret' : key, judge);
    const secret = span ? text.slice(...span) : '';
    if (!span || !secret) continue;
    if (field && !inCode) typed.add(secret);
    result += text.slice(copied, span[0]) + (inCode ? maskLines(secret) : MASK);
    copied = span[1];
  }
  return hideRepeats(result + text.slice(copied), typed);
}
