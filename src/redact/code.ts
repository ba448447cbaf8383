/** Redacting source code, which only a finished report holds. */
import { cut, MAX_EXCERPT_LINES } from '../report/limits.js';
import { scrubDeep } from './deep.js';
import type { Scrubber } from './scrubber.js';
import { mapFields } from './values.js';

const LITERAL_OR_COMMENT = /(["'])(?:\\.|(?!\1)[^\\\n])*\1?|`[^`]*`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;

/** Keeps the code's names and its lines. */
export function redactCode(code: string, { byShape, byKey }: Scrubber): string {
  const inner = byShape(code).replace(LITERAL_OR_COMMENT, (prose) => prose.replace(/.+/g, (line) => byKey(line)));
  return byKey(inner, true);
}

/** Redacts reports that were made under other settings, with the lines of their excerpts. */
export function scrubReports<T>(reports: T, scrubber: Scrubber): T {
  return mapFields(scrubDeep(reports, scrubber), (value, key) => {
    if (key !== 'lines') return value;
    const code = redactCode((value as string[]).join('\n'), scrubber);
    return code.split('\n', MAX_EXCERPT_LINES).map((line) => cut(line));
  });
}
