import type { Pattern } from '../redact/scrubber.js';

export function matches(patterns: Pattern[], ...texts: string[]): boolean {
  // `search` ignores the `lastIndex` of a global RegExp, which `test` would move.
  return patterns.some((pattern) =>
    texts.some((text) => (typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0)),
  );
}

/** The user's choice for `key`, if there is one. A package may well be called "constructor". */
export function chosen(table: Record<string, boolean>, key: string): boolean | undefined {
  return typeof table[key] === 'boolean' ? table[key] : undefined;
}
