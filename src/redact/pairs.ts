/** Finds `key: value` in any notation (JSON, escaped JSON, headers, queries, source code) and masks the value. */
import type { Judge } from './judges.js';
import { isPassphrase } from './judges.js';
import { MASK, maskLines } from './mask.js';
import { HARMLESS, isPlain, looksRandom } from './words.js';

/** In `TokenExpiredError: jwt expired` the name is no key. */
const KEY_END = String.raw`[\w-]{0,40}(?<!Error|Exception)(?:\[\w{0,20}\])?`;
const QUOTE = String.raw`(?:\\{0,7}["'\x60]|%22|&quot;)`;
const SEPARATORS = [
  // key: value, "key" => value, key%3Dvalue, key: string = value
  String.raw`${QUOTE}?\]?\s{0,20}(?::\s?string\s?=|=>|[!=]==?|[:=]|%3[AaDd])\s{0,20}(?:&quot;)?`,
  // {"name": "key", "value": value}, <meta name="key" content=value>
  String.raw`${QUOTE},?(?: [\w-]{1,20}="[^"]{0,40}"){0,4}?\s{0,20}${QUOTE}?(?:value|content)${QUOTE}?[:=]\s{0,20}`,
  // a part of a multipart body
  String.raw`"\r\n\r\n`,
  // set("key", "value"), but not the next key of an object
  String.raw`${QUOTE},\s{0,20}(?=${QUOTE}(?![\w-]{1,40}${QUOTE}:))`,
  // <key>value</key>
  String.raw`>(?=[^<\s]{1,200}</)`,
  // the key is value, key (value), key -> value
  String.raw`(?<mention>,?[ \t](?:(?:is|was|provided:?|->?) |[([])?)(?=${QUOTE}?[\w+/.-]{6})`,
];

export function pairPattern(stems: string, flags: string): RegExp {
  return new RegExp(`(?:${stems})${KEY_END}(?<separator>${SEPARATORS.join('|')})`, flags);
}

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

/** Where a string opened by `quote` closes. In JSON inside JSON the quote carries backslashes of its own. */
function closingQuote(text: string, start: number, quote: string): number {
  let backslashes = 0;
  for (let index = start; index < text.length; index++) {
    const closes = text[index] === quote.at(-1) && backslashes % (quote.length * 2) === quote.length - 1;
    if (closes) return index - quote.length + 1;
    backslashes = text[index] === '\\' ? backslashes + 1 : 0;
  }
  return text.length;
}

function closingBracket(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const char = text.charAt(index);
    const quote = matchAt(/\\{0,7}"/y, text, index);
    if (quote) index = closingQuote(text, index + quote.length, quote) + quote.length - 1;
    else if ('[{'.includes(char)) depth++;
    else if (']}'.includes(char) && --depth === 0) return index + 1;
  }
  return text.length;
}

/** A header's value has spaces in it: a scheme and its credentials, or a list of cookies. */
function headerValue(text: string, start: number, key: string): string {
  const value = (pattern: RegExp): string => matchAt(pattern, text, start);
  if (/cookie[\w-]*$/i.test(key)) return value(/[\w.-]{1,80}=[^\r\n"'`\\]+/y);
  if (!/authori[sz]ation[\w-]*$/i.test(key)) return '';
  const list = value(/[\w-]{1,30} \w{1,30}(?==[^=\s])(?:="[^"\n]*"|[^\r\n"'`\\])+/y);
  if (list) return list;
  const words = value(/[\w-]{1,30} [^\s"'`\\]{1,9999}/y);
  const [scheme = '', credentials = ''] = words.split(' ');
  const isWhole = /^(?:bearer|basic|token)$/i.test(scheme) && !matchAt(/ \w/y, text, start + words.length);
  const isStandIn = HARMLESS.test(credentials) || credentials.startsWith('<');
  const isSecret = credentials.startsWith(MASK) || !isPlain(credentials) || (isWhole && !isStandIn);
  return isSecret && isPlain(scheme) && !credentials.startsWith('${') ? words : '';
}

/** With no colon, most of what follows a key is prose. A password may be short, as `hunter2` is. */
function isMentionedSecret(key: string, value: string): boolean {
  const isShortSecret = /^(?!sha|argon|base)(?:[a-z]{4,}[\d!]\w*!?|\d{6})$/i.test(value);
  return looksRandom(value) || (isShortSecret && /(?:password|code|otp)$/i.test(key));
}

/** How servers and form libraries say what is wrong with a field. */
const FIELD_ERROR =
  /\{ ?(?:"?(?:(?:type|code)"?: ?["'][^"'\d]{0,50}["']|message"?: ?(?:"[^"]{0,200}"|'[^']{0,200}')|ref: <[^>]{0,200}>),? ?){0,4}\}|\[object \w+\]/y;
const LIST_OF_TEXTS = /\[(?:"[^"]{1,200}",? ?){0,9}\]/y;

/** A value that stays is searched again for keys, so only a bound on its length keeps the time linear. */
const LONGEST_KEPT = 300;

/** The span of the value that follows the key in `match`. It is empty where the value can stay. */
function valueSpan(match: RegExpExecArray, judge: Judge, isCode: boolean): [start: number, end: number] {
  const { input: text, index, groups: { separator = '', mention } = {} } = match;
  const afterKey = index + match[0].length;
  const key = text.slice(Math.max(0, index - 30), afterKey - separator.length);
  // In code the literal may be a fallback, `env.KEY || '…'`, a field, `{ value: '…' }`, or state, `ref('…')`.
  const lead = isCode
    ? matchAt(/[\w$.]{1,80} ?(?:\|\||\?\?) ?|\{ ?value: ?|(?:ref|useState|signal|\$state)\(/y, text, afterKey)
    : '';
  const quote = matchAt(/\\{0,7}["'`]/y, text, afterKey + lead.length);
  const start = afterKey + lead.length + quote.length;
  // A parser's code numbers its tokens, lists them and compares them with words.
  const isSyntax =
    isCode && /token[\w[\]]*$/i.test(key) && (separator.includes('==') || (!quote && /[\d[]/.test(text.charAt(start))));
  // In a list of names, or a choice between two, the next name is no value.
  const isListed = /^\W+[, ]:?\s*$/.test(separator) && /(?:["'],|\?)\s*["'][\w-]+$|tokens$/.test(key);
  const judged = (value: string, after?: string): [number, number] => {
    const isExcused = mention ? !isMentionedSecret(key, value) : (isSyntax || isListed) && isPlain(value);
    const isSecret = !isExcused && judge(key, value, after);
    return [start, isSecret || (!quote && value.length > LONGEST_KEPT) ? start + value.length : start];
  };

  if (quote) {
    // In `'password: ' + password` the quote ends a string, and opens none.
    const endsString = isCode && matchAt(/ \+|[,);]+(?:\s|$)/y, text, start);
    return judged(endsString ? '' : text.slice(start, closingQuote(text, start, quote)));
  }
  // In source code a bare word is a variable, and hiding it would only make the excerpt harder to read.
  if (isCode) return judged(mention ? '' : matchAt(/\d+|\[\s*["'][^\]]{0,9999}\]?/y, text, start));
  if (matchAt(/[[{]/y, text, start)) {
    const list = matchAt(LIST_OF_TEXTS, text, start);
    const texts = list ? list.split('"').filter((_part, index) => index % 2) : [undefined];
    const stays = matchAt(FIELD_ERROR, text, start) || !texts.some((item) => judge(key, item));
    return [start, stays ? start : closingBracket(text, start)];
  }
  const header = mention || /[?&#]\w+$/.test(key) ? '' : headerValue(text, start, key);
  if (header) return [start, start + header.length];
  const phrase = mention ? '' : matchAt(/[a-z]{1,20}(?: [a-z]{1,20}){1,5}(?=[,\r\n]|$)/iy, text, start);
  if (phrase && isPassphrase(key, phrase)) return [start, start + phrase.length];
  const word = matchAt(/(?:(?!<\/)[^\s"'`\\&,;)}]|[,;)}](?=[\w!-%])|&(?=\w{1,9}(?!\S)))+/y, text, start);
  const end = start + word.length;
  // People put a space after a colon. Without one, this is a program's data and no sentence.
  return judged(word, separator.endsWith(' ') ? text.slice(end, end + 50) : undefined);
}

export function redactPairs(text: string, pattern: RegExp, judge: Judge, isCode: boolean): string {
  let result = '';
  let copied = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [start, end] = valueSpan(match, judge, isCode);
    if (end <= start) continue;
    const secret = text.slice(start, end);
    result += text.slice(copied, start) + (isCode ? maskLines(secret) : MASK);
    copied = end;
    pattern.lastIndex = end;
  }
  return result + text.slice(copied);
}
