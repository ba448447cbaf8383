/** Finds `key: value` in any notation (JSON, escaped JSON, headers, queries, source code) and masks the value. */

export const MASK = '[redacted]';

/** Words that follow a key in a diagnostic, as in "token: expired", and are nobody's secret. */
export const HARMLESS =
  /^(?:true|false|null|undefined|none|string|number|required|missing|expired|invalid|expected|must|not|is)[.:]?$/i;

/** In `TokenExpiredError: jwt expired` the name is no key. */
const KEY_END = String.raw`[\w-]{0,40}(?<!Error|Exception)(?:\[\w{0,20}\])?`;
const QUOTE = String.raw`(?:\\{0,7}["'\x60]|%22|&quot;)`;
const SEPARATORS = [
  // key: value, "key" => value, key%3Dvalue, key: string = value
  String.raw`${QUOTE}?\]?\s{0,20}(?::\s?string\s?=|=>|[!=]==?|[:=]|%3[AaDd])\s{0,20}(?:&quot;)?`,
  // {"name": "key", "value": value}, <meta name="key" content=value>
  String.raw`${QUOTE},?\s{0,20}${QUOTE}?(?:value|content)${QUOTE}?[:=]\s{0,20}`,
  // set("key", "value"), but not the next key of an object
  String.raw`${QUOTE},\s{0,20}(?=${QUOTE}(?![\w-]{1,40}${QUOTE}:))`,
  // <key>value</key>
  String.raw`>(?=[^<\s]{1,200}</)`,
];

export function pairPattern(stems: string, flags: string): RegExp {
  return new RegExp(`(?<![Ee]xpected )(?:${stems})${KEY_END}(?:${SEPARATORS.join('|')})`, flags);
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

/** The span of the value that follows `key`. It is empty where the value can stay. */
function valueSpan(text: string, afterKey: number, key: string, isCode: boolean): [start: number, end: number] {
  // In code the literal may be a fallback, `env.KEY || '…'`, or a field, `{ value: '…' }`.
  const start =
    afterKey + (isCode ? matchAt(/[\w$.]{1,80} ?(?:\|\||\?\?) ?|\{ ?\w{1,20}: ?/y, text, afterKey).length : 0);
  const quote = matchAt(/\\{0,7}["'`]/y, text, start);
  if (quote) {
    const inside = start + quote.length;
    // In `'password: ' + password` the quote ends a string, and opens none.
    const endsString = isCode && matchAt(/ \+|[,);]+(?:\s|$)/y, text, inside);
    return [inside, endsString ? inside : closingQuote(text, inside, quote)];
  }
  // In source code a bare word is a variable, and hiding it would only make the excerpt harder to read.
  if (isCode) return [start, start + matchAt(/\d+|\[\s*["'][^\]]*\]?/y, text, start).length];
  if (/[[{]/.test(text.charAt(start))) return [start, closingBracket(text, start)];
  // A header's value has spaces in it, and runs to the end of its line.
  const isHeader = /^authori.*[:=]/i.test(key) || (/^cookie/i.test(key) && matchAt(/[\w.-]{1,80}=/y, text, start));
  const isInUrl = /[?&#]/.test(text.charAt(start - key.length - 1));
  const value = matchAt(
    isHeader && !isInUrl ? /[^\r\n"'`\\]+/y : /(?:(?!<\/)[^\s"'`\\&,;)}]|[,;)}](?=[\w!-%]))+/y,
    text,
    start,
  );
  const stays = HARMLESS.test(value.replace(/ .*/, '')) || value.startsWith('${');
  return [start, stays ? start : start + value.length];
}

/** Masks each line by itself, so that an excerpt keeps its line numbers. */
export function maskLines(secret: string): string {
  return secret.replace(/.+/g, MASK);
}

export function redactPairs(text: string, pattern: RegExp, isCode: boolean): string {
  let result = '';
  let copied = 0;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [start, end] = valueSpan(text, pattern.lastIndex, match[0], isCode);
    if (end <= start) continue;
    const secret = text.slice(start, end);
    result += text.slice(copied, start) + (isCode ? maskLines(secret) : MASK);
    copied = end;
    pattern.lastIndex = end;
  }
  return result + text.slice(copied);
}
