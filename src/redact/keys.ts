/** Which keys name a secret, and which values under them are one. */
import { HARMLESS, isPlain, looksRandom } from './words.js';

/**
 * `value` is undefined for an object or a list. `key` may have the words before it. `after` is given for a bare word in
 * running text, and is the text that follows. Without it the value is a literal.
 */
export type Judge = (key: string, value?: string, after?: string) => boolean;

export const SECRET_KEYS =
  'pass[-_]?(?:word|wd|phrase|code)|pwd|secret(?!ar)|(?<!(?:max|total|num)_?)token(?!i[sz])|authori[sz]ation|cookie|cv[vc]|(?<!a)ccv' +
  '|(?:(?<!a)cc|card)[-_. ]?(?:num|exp)|(?:api|private|access|signing|encryption|master|license|account|subscription)[-_. ]?key';

/** Names that have innocent uses too, as in `credentials: 'include'` and "render pass: shadow". */
export const DOUBTFUL_KEYS =
  '(?:session(?:[-_]?(?:id|key))?|sessid|credentials?|signature|jwt|auth(?:[-_]?(?:key|code))?|(?<![a-z])(?:pass|sid|otp|pin))(?![\\w-])';

/** A fact about a secret, such as `tokenType`. */
const DESCRIBES =
  /(?:type|kind|name|ur[il]|endpoint|path|file|domain|length|size|count|limit|used|usage|index|depth|prefix|expir[a-z]+(?:_at|_in)?|ttl|label|placeholder|policy|strength|mode|status|error|message|consent|banner)s?$/i;
/** A parser's token, a design token, or something that was asked for by name. */
const IS_NAMED =
  /(?:(?:unknown|expected|unrecogni[sz]ed|unsupported|illegal|design|theme|injection) ?token|(?:missing|unknown) \w+)$/i;
/** Programs make these, so words under them are no secret. People choose passwords, which may be any words. */
const GENERATED = /(?:token|cookie|authori[sz]ation|(?:api|access).?key|secrets)(?!.*(?:pass|secret))[\w[\]]*$/i;
/** A function's name, which its outcome follows. */
const FUNCTION = /\b(?:get|use|fetch|load|read|parse|verify|validate|check|reset|forgot|change|update)[A-Z]\w+$/;
const COMPLAINT = /\b(?:required|must|should|cannot|invalid|incorrect|expired|missing|too \w+|not match|at least)\b/i;
/** `color.brand`, `APP_CONFIG`, `--gap`, `Forbidden`, `12.5`, `mismatch` or `revoked`. */
const NAME_OR_OUTCOME = /\w\.\w|^[^a-z]|^(?:un|mis|inv|no|bad)|(?:ed|ing|ble|ure|ent)\.?$/;
/** `load(`, `req.body.password` or `/home/ada`. */
const CODE = /\w\(|\.\w*(?:pass|secret|token|key)|^\/\w+\//i;
/** The next word of a sentence, but not the next key, nor what is said of a value: "hunter is wrong". */
const SENTENCE_GOES_ON = /^'\w|^:? (?!(?:for|from|and|with|was|is) |[\w-]+[:=])[^\s|(){}[\]-]/;
/** What a sentence about a field starts with. */
const SUBJECT = /^(?:this|it|field|value|input|length|\w*(?:password|secret|key))$/i;

export const isSecretValue: Judge = (key, value, after) => {
  if (DESCRIBES.test(key) || IS_NAMED.test(key)) return looksRandom(value ?? '');
  if (value === undefined) return true;
  // Punctuation from a parser, stars from another masker, or a placeholder.
  if (/^(?:\W{0,3}|\*+|<[a-z -]+>|%s|(?:Bearer |Basic |Token )?(?:\$\{[^}]*\}?)?)$/.test(value)) return false;
  const isCounted = /(?:token|cookie|secret)s/i.test(key) || /^ (?:bytes|char|ms\b|sec|tokens)/.test(after ?? '');
  if (isCounted && /^\d[\d,.]{0,8}$/.test(value)) return false;
  if (!isPlain(value)) return true;
  if (HARMLESS.test(value)) return false;
  const isGenerated = GENERATED.test(key);
  if (after === undefined) {
    const isSentence = /\w \w/.test(value) && !/^(?:bearer|basic|token) \S+$/i.test(value);
    return !(isSentence && (isGenerated || COMPLAINT.test(value)));
  }
  if (FUNCTION.test(key) || CODE.test(value)) return false;
  const hasMoreWords = /^,? \w+(?![\w:=])/.test(after);
  if (isGenerated) return !(hasMoreWords || SENTENCE_GOES_ON.test(after) || NAME_OR_OUTCOME.test(value));
  return /^\d\d/.test(value) || !(SENTENCE_GOES_ON.test(after) || (hasMoreWords && SUBJECT.test(value)));
};

export const isJumbledValue: Judge = (_key, value = '') => /^[^\s(]{4,}$/.test(value) && !isPlain(value);

/** For the user's own keys, whose values may well be words or names. */
export const isAnyValue: Judge = (_key, value = '') => !HARMLESS.test(value);
