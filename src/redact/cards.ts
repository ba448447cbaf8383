import { MASK } from './mask.js';

const DIGIT_RUN = /(?<![A-Za-z\d]|\d\.)\d(?:(?:[ +-]|%20)?\d){12,}(?![A-Za-z\d])/g;

/** The prefixes and lengths that card networks issue. Timestamps and most ids fail this before Luhn is asked. */
const ISSUED = /^(?:4\d{12}(?:\d{3}){0,2}|(?:5\d|2[2-7])\d{14}|3\d{13,15}|6\d{15,18})$/;

function isCard(digits: string): boolean {
  if (!ISSUED.test(digits)) return false;
  const sum = [...digits].reverse().reduce((total, digit, index) => {
    const weighed = Number(digit) * (index % 2 ? 2 : 1);
    return total + (weighed > 9 ? weighed - 9 : weighed);
  }, 0);
  return sum % 10 === 0;
}

/** Replaces card numbers, also those that stand next to other numbers, such as an expiry date. */
export function redactCards(text: string): string {
  return text.replace(DIGIT_RUN, (run) => {
    // Groups of digits at even indexes, their separators at odd ones.
    const parts = run.split(/([ +-]|%20)/);
    for (let first = 0; first < parts.length; first += 2) {
      let digits = '';
      for (let last = first; last < parts.length && digits.length < 19; last += 2) {
        digits += parts[last];
        if ((last === first || parts[first]?.length === 4) && isCard(digits)) {
          parts.fill('', first, last + 1)[first] = MASK;
          first = last;
          break;
        }
      }
    }
    return parts.join('');
  });
}
