/** By value: text that is known to be a secret goes wherever it turns up. */
import { attempt } from '../platform/attempt.js';
import { remember } from '../platform/remember.js';
import { startOf } from '../report/limits.js';
import { FIXED, HOLDS_VALUE, type IsSecret } from './keys.js';
import { MASK, type Span, spansOf } from './mask.js';

/** The secrets that have been seen. They are in memory only, and outlast a change of options. */
export interface Known {
  /** The spellings of each secret. */
  secrets: Map<string, string[]>;
  /** Learns what the host holds now. It is called as a report is made. */
  refresh?(): void;
}

const MAX_SECRETS = 200;
const MAX_LENGTH = 4_000;
/** Shorter text cannot be told from data, and goes only where it fills a pair of quotes. */
const MIN_LENGTH = 6;
const MAX_VISITS = 5_000;
const MAX_JSON = 200_000;

/** An engine quotes only a few characters of the text that `JSON.parse` refused. */
const ENGINE_QUOTE =
  /(?<lead>Unexpected (?:token|identifier) )(?:'.', (?:\.\.\.)?".{1,50}"(?=\.* is not valid JSON)|"\w+")/gs;

/** As it is, in JSON, in a URL, in a form's body, and in base64 at each of the three offsets that it may have. */
function spellingsOf(secret: string): string[] {
  // To mask the word "password" everywhere would only give it away.
  if (secret.length < 3 || FIXED.test(secret) || /^(?:password|secret)$/i.test(secret)) return [];
  if (secret.length < MIN_LENGTH) return [`"${secret}"`, `'${secret}'`];
  const spellings = [
    secret,
    JSON.stringify(secret).slice(1, -1),
    attempt(() => encodeURIComponent(secret)),
    String(new URLSearchParams({ '': secret })).slice(1),
    ...[0, 1, 2].map((offset) => attempt(() => btoa(secret.slice(offset)).replace(/.{2,3}=+$/, ''))),
  ];
  return [...new Set(spellings)].filter((spelling): spelling is string => !!spelling?.[MIN_LENGTH - 1]);
}

/** Learns each secret in plain data, going by its keys. JSON in a string is opened. */
export function learnFrom({ secrets }: Known, isSecret: IsSecret, data: unknown, around: string): void {
  const queue: [key: string, value: unknown][] = [['', data]];
  for (const [name, given] of queue) {
    const isJson = typeof given === 'string' && /^["[{]/.test(given) && !given[MAX_JSON];
    const value = (isJson && attempt(() => JSON.parse(given))) || given;
    if (typeof value === 'object' && value) {
      for (const [inner, item] of Object.entries(value).slice(0, MAX_VISITS - queue.length))
        queue.push([Array.isArray(value) || HOLDS_VALUE.test(inner) ? name : inner, item]);
    } else if (isSecret(name, value, around)) {
      const secret = startOf(String(value), MAX_LENGTH).replace(/^(?:Bearer|Basic|Token) /, '');
      remember(secrets, secret, MAX_SECRETS, () => spellingsOf(secret));
    }
  }
}

/** `found` are secrets of the report in hand, which are not remembered. */
export function spansByValue(text: string, { secrets }: Known, found: Set<string>): Span[] {
  const spellings = [...secrets.values(), ...[...found].slice(0, MAX_SECRETS).map(spellingsOf)].flat();
  if (!spellings.length) return [];
  const hasPiece = (quote: string): boolean =>
    [...quote].some((_char, at) => quote[at + 4] && spellings.some((each) => each.includes(quote.slice(at, at + 5))));
  const spans = spansOf(text, ENGINE_QUOTE, hasPiece);
  // The mask is among them, so that no part of one is masked again.
  for (const spelling of [MASK, ...spellings]) {
    const quotes = /^(["']).{3,5}\1$/.test(spelling) ? 1 : 0;
    for (let at = text.indexOf(spelling); at >= 0; at = text.indexOf(spelling, at + spelling.length))
      spans.push([at + quotes, at + spelling.length - quotes]);
  }
  return spans;
}
