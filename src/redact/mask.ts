/** Each rule finds spans in the same text, and all are masked at once. So no rule can hide half a secret from another. */

export const MASK = '[redacted]';

export type Span = [start: number, end: number];

/** Masks each line by itself, so that an excerpt keeps its line numbers. */
export function maskSpans(text: string, spans: Span[]): string {
  const merged: Span[] = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start < last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  const parts = merged.map(
    (span, index) => text.slice(merged[index - 1]?.[1] ?? 0, span[0]) + text.slice(...span).replace(/.+/g, MASK),
  );
  return parts.join('') + text.slice(merged.at(-1)?.[1]);
}

/** `matchAll` copies its pattern at each call, which costs far more than to search a short text in vain. */
export const matchesOf = (text: string, pattern: RegExp): Iterable<RegExpExecArray> =>
  text.search(pattern) < 0 ? [] : text.matchAll(pattern);

/** The matches of a global pattern that pass `test`. A group named `lead` is the start of a match that stays. */
export function spansOf(text: string, pattern: RegExp, test: (found: string) => unknown = Boolean): Span[] {
  const spans: Span[] = [];
  for (const { 0: all, index, groups } of matchesOf(text, pattern)) {
    const lead = groups?.lead?.length ?? 0;
    if (test(all.slice(lead))) spans.push([index + lead, index + all.length]);
  }
  return spans;
}

/** What a sticky pattern matches at `index`. */
export function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}
