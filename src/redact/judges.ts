/** Whether the value under a key is a secret. */
import { CHOSEN, DESCRIBES, FUNCTION, GENERATED, IS_NAMED } from './keys.js';
import {
  CODE,
  DESIGN_TOKEN,
  DOUBTFUL_VERDICT,
  LONG_JUMBLE,
  MADE_UP,
  NAME,
  NO_VALUE,
  OUTCOME,
  PREDICATE,
  PROSE_WORD,
  SENTENCE_GOES_ON,
  SUBJECT,
  TROUBLE,
  UNSPACED,
  VERDICT,
} from './signs.js';
import { HARMLESS, isPlain, looksRandom } from './words.js';

/**
 * `value` is undefined for an object or a list. `key` may have the words before it. `after` is given for a bare word in
 * running text, and is the text that follows. Without it the value is a literal.
 */
export type Judge = (key: string, value?: string, after?: string) => boolean;

/** People choose sentences as passwords too, so under such a key it must read as a complaint about the field. */
function isDiagnostic(phrase: string, isGenerated: boolean): boolean {
  if (!/\w \w/.test(phrase) || /^(?:bearer|basic|token) \S+$/i.test(phrase)) return false;
  if (isGenerated) return TROUBLE.test(phrase) || /( \S+){3}/.test(phrase);
  return TROUBLE.test(phrase) && (SUBJECT.test(phrase) || PREDICATE.test(phrase));
}

/** Unquoted words that end a clause, and that have nothing of a sentence: `secret: keyboard cat`. */
export function isPassphrase(key: string, phrase: string): boolean {
  const isProse = (word: string): boolean => [HARMLESS, TROUBLE, PREDICATE, PROSE_WORD].some((sign) => sign.test(word));
  const isSentence =
    /^(?:[A-Z]\w*|\w+ing) [a-z]/.test(phrase) || SUBJECT.test(phrase) || phrase.split(' ').some(isProse);
  return CHOSEN.test(key) && !FUNCTION.test(key) && !isSentence;
}

export const isSecretValue: Judge = (key, value, after) => {
  if (DESCRIBES.test(key) || IS_NAMED.test(key)) return looksRandom(value ?? '');
  if (value === undefined) return true;
  if (NO_VALUE.test(value)) return false;
  // A parser's tokens are punctuation.
  if (/^\W{2,3}$/.test(value)) return !/token/i.test(key);
  const isCounted = /(?:token|cookie|secret)s/i.test(key) || /^ (?:bytes|char|ms\b|sec|tokens)/.test(after ?? '');
  if (isCounted && /^\d[\d,.]{0,8}$/.test(value)) return false;
  if (!isPlain(value)) return true;
  if (HARMLESS.test(value) || UNSPACED.test(value)) return false;
  if (/\btoken$/i.test(key) && DESIGN_TOKEN.test(value)) return false;
  const isGenerated = GENERATED.test(key);
  if (after === undefined) return !isDiagnostic(value, isGenerated);
  if (CODE.test(value)) return false;
  const isSubject = SUBJECT.test(value);
  const isName = NAME.test(value) || OUTCOME.test(value);
  const mayBeValue = /\w[-.]\w/.test(value) || !(isGenerated || isName || PREDICATE.test(value));
  const isJudged = VERDICT.test(after) || (mayBeValue && DOUBTFUL_VERDICT.test(after));
  if ((isJudged && !isSubject) || LONG_JUMBLE.test(value) || MADE_UP.test(value)) return true;
  const hasMoreWords = /^,? \w+(?![\w:=])/.test(after);
  if (isGenerated || FUNCTION.test(key)) return !(hasMoreWords || SENTENCE_GOES_ON.test(after) || isName);
  return /^\d\d/.test(value) || !(SENTENCE_GOES_ON.test(after) || (hasMoreWords && isSubject));
};

export const isJumbledValue: Judge = (key, value = '', after = '') => {
  // As in "auth: OAuth2 flow cancelled".
  const startsSentence = SENTENCE_GOES_ON.test(after) && !/pass$|pw$/i.test(key) && /\D/.test(value);
  if (startsSentence) return looksRandom(value);
  return /^[^\s(]{4,}$/.test(value) && !isPlain(value.replace(/^stat(?:e|us)=/, ''));
};

/** For the user's own keys, whose values may well be words or names. */
export const isAnyValue: Judge = (_key, value = '') => !HARMLESS.test(value);
