/** Where a value in text ends. */
import { matchAt, type Span } from './mask.js';

const APOSTROPHE = /(?<=[a-z]{2}|\bI)'[a-z]/iy;

/** The inside of the string that opens at `index`, if one does. In JSON inside JSON a quote has backslashes of its own. */
export function stringAt(text: string, index: number): Span | undefined {
  const quote = matchAt(/\\{0,7}["'`]/y, text, index);
  if (!quote) return undefined;
  const start = index + quote.length;
  for (let at = start, backslashes = 0; at < text.length; at++) {
    const closes = text[at] === quote.at(-1) && backslashes % (quote.length * 2) === quote.length - 1;
    if (closes && !matchAt(APOSTROPHE, text, at)) return [start, at - quote.length + 1];
    backslashes = text[at] === '\\' ? backslashes + 1 : 0;
  }
  return [start, text.length];
}

export function closingBracket(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    const string = /\W/.test(text.charAt(at - 1)) && stringAt(text, at);
    if (string) at = string[1] + (string[0] - at) - 1;
    else if ('[{'.includes(text.charAt(at))) depth++;
    else if (']}'.includes(text.charAt(at)) && --depth === 0) return at + 1;
  }
  return text.length;
}

/** To the end of the line, or of the JSON string that holds the line. */
export const REST_OF_LINE = /.*?(?=(?<!\\)"(?:,\s*"|[}\]]|,?$)|$)/my;
/** One item of a query or of an object. It counts only where the next item, or the end of them all, follows. */
export const ITEM =
  /(?:\[[\w$ ]{1,60}\]|[^\s,&"'{}[\]]{0,200})(?=, ?\\*["']?[\w$-]{1,40}\\*["']?[:=]|, \.{3}|&[\w%.[\]-]{1,40}=|\s{0,20}(?:\}|\](?! \w))|\\*"[,}\]]|,?$)/my;
export const QUERY_VALUE = /[^\s&"]*?(?=[\s&"]|['`)]+(?:\s|$)|$)/y;
/** One word, or the groups of a card number. */
export const WORD = /[^\s,;&"'{}]*(?: \d{1,4}\b){0,3}/y;
/** What follows a closing bracket, where that is running text and not more of an outer object. */
export const TAIL = / *[^\s,}\]"\\].*/y;
