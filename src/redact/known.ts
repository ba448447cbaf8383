/** By value: text that is known to be a secret goes wherever it turns up. */
import { attempt } from '../platform/attempt.js';
import { remember } from '../platform/remember.js';
import { MAX_KEYS, startOf } from '../report/limits.js';
import { FIXED, HOLDS_VALUE, type IsSecret } from './keys.js';
import { MASK, type Span, spansOf } from './mask.js';
import { isJumbled } from './random.js';

/** The secrets that have been seen. They are in memory only, and outlast a change of options. */
export interface Known {
  /** The spellings of each secret. */
  secrets: Map<string, string[]>;
  /** Learns what the host holds now. It is called as a report is made, and with `isLast` as its batch closes. */
  refresh?(isLast?: boolean): void;
  /** The spellings of what the rewrite has seen the app hand on. */
  handedOn?(): string[];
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
export function spellingsOf(given: string): string[] {
  const secret = given.replace(/^(?:Bearer|Basic|Token) /, '');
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

/** As in `cookies: 'accepted'`. */
const isChoice = (key: string, text: string): boolean => /cookies?$/i.test(key) && !isJumbled(text);

/** Learns each secret in plain data, going by its keys, and returns them. JSON in a string is opened. */
export function learnFrom({ secrets }: Known, isSecret: IsSecret, data: unknown, outside: string): string[] {
  const learned: string[] = [];
  const queue: [key: string, value: unknown, around: string][] = [['', data, outside]];
  for (const [name, given, around] of queue) {
    const isJson = typeof given === 'string' && /^["[{]/.test(given) && !given[MAX_JSON];
    const value = (isJson && attempt(() => JSON.parse(given))) || given;
    const goes = isSecret(name, value, around);
    if (typeof value === 'object' && value) {
      const entries = Object.entries(value).slice(0, MAX_VISITS - queue.length);
      const siblings = `${outside} ${entries.slice(0, MAX_KEYS).map(([key]) => key)}`;
      // Under a secret's key, the outer key is part of each inner one: `token type`, `credentials proof`.
      for (const [key, item] of entries)
        queue.push([
          Array.isArray(value) || HOLDS_VALUE.test(key) ? name : goes ? `${name} ${key}` : key,
          item,
          siblings,
        ]);
    } else if (goes && !isChoice(name, `${value}`)) {
      const secret = startOf(String(value), MAX_LENGTH);
      remember(secrets, secret, MAX_SECRETS, () => spellingsOf(secret));
      learned.push(secret);
    }
  }
  return learned;
}

/** `found` are secrets of the report in hand, which are not remembered. */
export function spansByValue(text: string, { secrets, handedOn }: Known, found: Set<string>): Span[] {
  const spellings = [
    ...secrets.values(),
    handedOn?.() ?? [],
    ...[...found].slice(0, MAX_SECRETS).map(spellingsOf),
  ].flat();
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
