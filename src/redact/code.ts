/** Redacting source code, which only a finished report holds. */

import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import { scrubDeep } from './deep.js';
import { matchAt, stringAt } from './extent.js';
import { type FindSecret, secretAt } from './pairs.js';
import type { Scrubber } from './scrubber.js';
import { mapFields } from './values.js';

const LITERAL_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`[^`]*`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
/** The literal may be a fallback, `env.KEY || '…'`, a field, `{ value: '…' }`, or state, `ref('…')`. */
const BEFORE_LITERAL = /[\w$.]{1,80} ?(?:\|\||\?\?) ?|\{ ?\w{1,20}: ?|(?:ref|useState|signal|\$state)\(/y;
/** Any other bare word is a variable, and hiding it would only make the excerpt harder to read. */
const NUMBER_OR_LIST = /\d+|\[\s*["'][^\]]{0,9999}\]?/y;

const secretInCode: FindSecret = (match, key, isSecret) => {
  const { 0: separator, input: text } = match;
  const end = match.index + separator.length;
  const start = end + matchAt(BEFORE_LITERAL, text, end).length;
  const string = stringAt(text, start);
  // In `'password: ' + password` the quote ends a string, and opens none.
  if (string && matchAt(/ \+|[,);]+(?:\s|$)/y, text, string[0])) return false;
  // A parser's code numbers its tokens, and compares them with words.
  const mayBeName = /token[\w[\]]*$/i.test(key) && (!string || separator.includes('=='));
  return secretAt(match, key, isSecret, { start, word: NUMBER_OR_LIST, mayBeName });
};

/** Keeps the code's names and its lines. */
export function redactCode(code: string, { byShape, byKey }: Scrubber): string {
  const inner = byShape(code).replace(LITERAL_OR_COMMENT, (prose) => prose.replace(/.+/g, (line) => byKey(line)));
  return byKey(inner, secretInCode);
}

/** Redacts reports that were made under other settings, with the lines of their excerpts. */
export function scrubReports<T>(reports: T, scrubber: Scrubber): T {
  return mapFields(scrubDeep(reports, scrubber), (value, key) => {
    if (key !== 'lines') return value;
    const code = redactCode((value as string[]).join('\n'), scrubber);
    return code.split('\n', MAX_EXCERPT_LINES).map((line) => cut(line));
  });
}
