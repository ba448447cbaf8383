/** Finds `key: value` in any notation: JSON, escaped JSON, headers, queries, markup and source code. */
import { closingBracket, ITEM, QUERY_VALUE, REST_OF_LINE, stringAt, TAIL, WORD } from './extent.js';
import { HOLDS_VALUE, type IsSecret, NAMES_FIELD, namesSecret } from './keys.js';
import { matchAt, matchesOf, type Span } from './mask.js';

const QUOTE = String.raw`(?:\\{0,7}["'\x60]|%22|&quot;)`;
const SEPARATORS = [
  // key: value, "key" => value, key%3Dvalue, key: string = value, and the same in a terminal's colours
  String.raw`${QUOTE}?(?:\]|%5D)?[ \t]{0,20}(?:: ?string ?=|=>|[!=]==?|[:=]|%3[AaDd])\s{0,20}(?:\x1b\[\d+m)?`,
  // a part of a multipart body, <key>value</key>
  String.raw`"\r\n\r\n|>(?=[^<\n]{1,200}</)`,
  // set("key", "value"), but not the next key of an object
  String.raw`${QUOTE},\s{0,20}(?=${QUOTE}(?![\w-]{1,40}${QUOTE}:))`,
];
const BRACE_OR_SEPARATOR = new RegExp(String.raw`[{}]|(?<=[^\s"'\\:=,{}])(?:${SEPARATORS.join('|')})`, 'g');
/**
 * The last word before a separator. A few words mean something only with the one before them, as in "API key". And a
 * key may be qualified: "password for ann", "token (access)".
 */
const KEY =
  /$(?<=((?:\w+[ .](?=(?:key|code|id|number|exp|phrase|value|provided|received|entered|confirmation)$)|unexpected |render )?[?&#]?[\p{L}\d_$[\]-]+(?: for [\w.@-]+| \([a-z]+\))?))/iu;

export const keyIn = (text: string): string => KEY.exec(text)?.[1] ?? '';

/** An object in the text. */
interface Scope {
  namesSecret?: boolean;
  outer?: Scope;
}

export interface Pair {
  key: string;
  separator: string;
  /** Where the value starts. */
  start: number;
  /** Its object names a secret's field, and this is that field's value: `{ path: 'password', value }`. */
  isNamed: boolean;
}

export function pairsIn(text: string, isSecret: IsSecret): Pair[] {
  let scope: Scope = {};
  let stringEnd = 0;
  const scopes: Scope[] = [];
  const found: [Omit<Pair, 'isNamed'>, Scope][] = [];
  for (const { 0: separator, index } of matchesOf(text, BRACE_OR_SEPARATOR)) {
    if (separator === '{' || separator === '}') {
      if (index < stringEnd) continue;
      scope = separator === '{' ? { outer: scope } : (scope.outer ?? scope);
      scopes.push(scope);
      continue;
    }
    const start = index + separator.length;
    const key = keyIn(text.slice(Math.max(0, index - 60), index));
    const string = stringAt(text, start);
    const quoted = string && text.slice(...string);
    // A brace in a string closes nothing, unless the string holds JSON of its own.
    if (string && !/["']:/.test(quoted as string)) stringEnd = Math.max(stringEnd, string[1]);
    if (NAMES_FIELD.test(key) && !separator.includes(','))
      scope.namesSecret ||= namesSecret(quoted ?? matchAt(/[[(][^\])]{0,200}|[\w./]{0,99}/y, text, start), isSecret);
    // JSON:API names the field one level down, in `source: { pointer }`.
    if (key === 'pointer' && scope.outer) scope.outer.namesSecret ||= !!scope.namesSecret;
    found.push([{ key, separator, start }, scope]);
  }
  // A field's name may come after its value, so this waits until the whole text has been read.
  for (const inner of scopes) inner.namesSecret ||= !!inner.outer?.namesSecret;
  return found.map(([pair, holder]) => ({ ...pair, isNamed: !!holder.namesSecret && HOLDS_VALUE.test(pair.key) }));
}

/** The length of a secret that has no quotes, or 0 if the value is none. `goes` tests a value under the pair's key. */
function bareLength(text: string, { key, separator, start }: Pair, goes: (value: unknown) => boolean): number {
  // A value that stays is searched again for keys. Only its start is tested, which keeps the time linear.
  const opening = text.slice(start, start + 250);
  const lengthOf = (extent: RegExp): number =>
    goes(matchAt(extent, opening, 0)) ? matchAt(extent, text, start).length : 0;
  if (/^[?&#]/.test(key) && separator === '=') return lengthOf(QUERY_VALUE);
  if (separator === '>') return lengthOf(/[^<]*/y);
  if (/^(?:(?:[A-Z]\w* )?\{|\[\s*[\\"'{[\d\]])/.test(opening)) {
    const end = goes({}) ? closingBracket(text, start) : start;
    return end > start ? end - start + matchAt(TAIL, text, end).length : 0;
  }
  // In YAML, a value on the next line has all the lines that are indented as far.
  const indent = /\n +$/.exec(separator);
  if (indent && goes({})) return lengthOf(new RegExp(`.*(?:${indent}.*)*`, 'y'));
  const item = matchAt(ITEM, opening, 0);
  // JSON and a form's body say where a value ends. Running text does so only after a value that may stay.
  if (item && (/["']/.test(separator) || separator + opening[item.length] === '=&' || !goes(item)))
    return lengthOf(ITEM);
  return lengthOf(goes('x') ? REST_OF_LINE : WORD);
}

/** By key, in running text. A named field's value is added to `found`, since a message may repeat it. */
export function spansByKey(text: string, isSecret: IsSecret, found: Set<string>): Span[] {
  const spans: Span[] = [];
  for (const pair of pairsIn(text, isSecret)) {
    const { key, start, isNamed } = pair;
    const string = stringAt(text, start);
    if (string && isNamed) found.add(text.slice(...string));
    if (start < (spans.at(-1)?.[1] ?? 0)) continue;
    const around = text.slice(Math.max(0, start - 200), start + 200);
    const goes = (value: unknown): boolean => isSecret(isNamed ? 'secret' : key, value, around);
    const length = string ? 0 : bareLength(text, pair, goes);
    if (string ? goes(text.slice(...string)) : length) spans.push(string ?? [start, start + length]);
  }
  return spans;
}
