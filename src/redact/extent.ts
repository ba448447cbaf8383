/** Where a value in text ends. */
import { CHOSEN, looksRandom } from './words.js';

export type Span = [start: number, end: number];

export function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

/** The inside of the string that opens at `index`, if one does. In JSON inside JSON a quote has backslashes of its own. */
export function stringAt(text: string, index: number): Span | undefined {
  const quote = matchAt(/\\{0,7}["'`]/y, text, index);
  if (!quote) return undefined;
  const start = index + quote.length;
  for (let at = start, backslashes = 0; at < text.length; at++) {
    const closes = text[at] === quote.at(-1) && backslashes % (quote.length * 2) === quote.length - 1;
    if (closes) return [start, at - quote.length + 1];
    backslashes = text[at] === '\\' ? backslashes + 1 : 0;
  }
  return [start, text.length];
}

export function closingBracket(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    // A quote after a letter is an apostrophe.
    const string = /\W/.test(text.charAt(at - 1)) && stringAt(text, at);
    if (string) at = string[1] + (string[0] - at) - 1;
    else if ('[{'.includes(text.charAt(at))) depth++;
    else if (']}'.includes(text.charAt(at)) && --depth === 0) return at + 1;
  }
  return text.length;
}

/** A mark ends a word only where no more of the word follows. */
export const WORD = /(?:(?!<\/)[^\s"'`\\&,;)}]|[,;)}'&](?=[\w!#-%])(?![\w%.[\]-]{1,40}=)|&(?!\S))+/y;
/** Cookies, or a scheme with its parameters. */
const HEADER = /(?:[\w-]{1,30} )?[\w.-]{1,80}(?==[^=\s])(?:="[^"\n]*"|[^\r\n"'`\\])+/y;
const MAX_WORDS = 40;

/** A value with no quotes may be a passphrase, so it runs to the end of its clause, the next key or a generated word. */
export function bareValue(text: string, start: number, key: string): string {
  let word = matchAt(WORD, text, start);
  if (/[?&#][\w[\]-]+$/.test(key)) return word;
  const header = /(?:cookie|authori.ation)[\w-]*$/i.test(key) && matchAt(HEADER, text, start);
  const isPhrase = CHOSEN.test(key) || /ation$/i.test(key);
  const isLast = (): boolean => /^<|^\$\{|\[redacted/.test(word) || (isPhrase ? looksRandom(word) : /\d/.test(word));
  let value = word;
  for (let count = 1; count < MAX_WORDS && word && !isLast(); count++) {
    const gap = matchAt(/,? {1,3}(?![\w-]{1,40}(?::\s|=[^=\s])|[({|])/y, text, start + value.length);
    const next = start + value.length + gap.length;
    word = gap && (matchAt(WORD, text, next) || (gap === ' ' ? matchAt(/(["'])\S{1,99}\1/y, text, next) : ''));
    if (word) value += gap + word;
  }
  return header || value.replace(/ (?:is wrong|is invalid|was rejected|does not match|failed)$/, '');
}
