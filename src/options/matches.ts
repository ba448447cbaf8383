import type { Pattern } from '../redact/scrubber.js';

export function matches(patterns: Pattern[], ...texts: string[]): boolean {
  // `search` ignores the `lastIndex` of a global RegExp, which `test` would move.
  return patterns.some((pattern) =>
    texts.some((text) => (typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0)),
  );
}
