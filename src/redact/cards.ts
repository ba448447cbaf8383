import { matchesOf, type Span } from './mask.js';

/** Looks ahead only, so that a number is also found where other digits stand before it. */
const CANDIDATE = /(?<![A-Za-z\d](?<!%20)|\d\.)(?=([2-6]\d{3}(?:(?:[ +-]|%20)?\d){9,15})(?![A-Za-z\d]))/g;

/** The prefixes and lengths that card networks issue. Timestamps and most ids fail this before Luhn is asked. */
const ISSUED = /^(?:4\d{12}(?:\d{3}){0,2}|(?:5\d|2[2-7])\d{14}|3\d{13,15}|6\d{15,18})$/;

function isCard(written: string): boolean {
  const digits = written.replace(/%20|\D/g, '');
  const weighed = [...digits].reverse().map((digit, index) => Number(digit) * (index % 2 ? 2 : 1));
  return ISSUED.test(digits) && weighed.reduce((sum, part) => sum + (part > 9 ? part - 9 : part)) % 10 === 0;
}

const withoutLast = (groups: string): string => groups.replace(/(?:[ +-]|%20)\d+$/, '');

export function cardSpans(text: string): Span[] {
  const spans: Span[] = [];
  for (const { 1: run = '', index } of matchesOf(text, CANDIDATE)) {
    // The last groups may be an expiry date or a security code.
    const card = [withoutLast(withoutLast(run)), withoutLast(run), run].find(isCard);
    if (card && index >= (spans.at(-1)?.[1] ?? 0)) spans.push([index, index + card.length]);
  }
  return spans;
}
