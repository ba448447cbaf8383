/** Which keys name a secret, and which values under them are one. */
import { HARMLESS, isPlain, looksRandom } from './words.js';

/**
 * `value` is undefined for an object or a list. `key` may have the words before it. `after` is given for a bare word in
 * running text, and is the text that follows. Without it the value is a literal.
 */
export type Judge = (key: string, value?: string, after?: string) => boolean;

export const SECRET_KEYS =
  'pass[-_]?(?:word|wd|phrase|code)|pwd|secret(?!ar)|(?<!(?:max|total|num)_?)token(?!i[sz])|authori[sz]ation|cookie|cv[vc]|(?<!a)ccv' +
  '|(?:db|mail|smtp|user|admin)_?pass(?![a-z])|mnemonic|(?:seed|recovery)[-_. ]?phrase|code_?verifier|client_?assertion' +
  '|(?:(?<!a)cc|card)[-_. ]?(?:num|exp)|(?:api|private|access|signing|encryption|master|license|account|subscription)[-_. ]?key';

/** Names that have innocent uses too, as in `credentials: 'include'` and "render pass: shadow". */
export const DOUBTFUL_KEYS =
  '(?:session(?:[-_]?(?:id|key))?|sessid|credentials?|signature|jwt|auth(?:[-_]?(?:key|code))?|(?:oob|recovery|backup|verification)[-_ ]?code|(?<![a-z])(?:pass|pw|sid|otp|pin))(?![\\w-])';

/** A fact about a secret, such as `tokenType`. */
const DESCRIBES =
  /(?:type|kind|name|ur[il]|endpoint|path|file|domain|length|size|count|limit|used|usage|index|depth|prefix|expir[a-z]+(?:_at|_in)?|ttl|label|placeholder|policy|strength|mode|status|error|message|consent|banner|attempt|retrie|timeout|interval|max.?age|ed_?at|symbol|balance|version|provider|scope|reason)s?$/i;
/** A parser's token, a design token, a flag, or something that was asked for by name. */
const IS_NAMED =
  /(?:(?:unknown|expected|unrecogni[sz]ed|unresolved|unsupported|illegal|design|semantic|theme|injection) ?token|(?:missing|unknown) (?!\w*pass)\w+|\b(?:has|show)_?(?:token|password))$/i;
/** Programs make these, so words under them are no secret. People choose passwords, which may be any words. */
const GENERATED = /(?:token|cookie|authori[sz]ation|(?:api|access).?key|secrets)(?!.*(?:pass|secret))[\w[\]]*$/i;
const CHOSEN = /(?:pass(?:word|phrase)|secret)$/i;
/** A function's name or a route, which its outcome follows. */
const FUNCTION =
  /(?:\b(?:get|use|fetch|load|read|parse|verify|validate|check|reset|forgot|change|update)[A-Z]\w+|(?:^| )\/[\w/-]+)$/;
/** What a sentence about a fault has in it. */
const TROUBLE =
  /\b(?:required|must|should|needs?|cannot|not?|too|at least|enter|bad|wrong|missing|in(?:valid|correct)|un\w*ble|unknown|forbidden|timeout|\w*error|\w{2,}ed)\b|n't/i;
/** What a sentence about a field starts with. */
const SUBJECT =
  /^(?:(?:the|your|new|old|current) )?(?:this|it|field|value|input|string|length|request|login|user|hash|check|access|change|reset|update|\w*(?:password|secret|key|tion))s?\b/i;
const PREDICATE = /^(?:is|must|should|needs|can|does|has|invalid|incorrect|wrong|please|enter|at least|too (?!many))/i;
/** What is said of a value, which then is no start of a sentence. */
const VERDICT = /^ (?:was )?(?:rejected|refused|accepted)/;
/** This may be said of a value, or go on a sentence. */
const DOUBTFUL_VERDICT = /^ (?:failed|expired|(?:did|does) ?n[o']t|in (?:prod|dev|test|stag))/;
/** `color.brand`, `auth/expired`, `--gap`, `401`, `APP_CONFIG`, `ECONNRESET` or `HttpClient`. */
const NAME = /\w[./]\w|^[-\d$@#]|^[A-Z]+_|^E[A-Z]+$|(?:Service|Client|Provider|Identifier|Token|Site|Only)$/;
/** Any other lone word is taken for the value, since a hidden outcome costs less than a secret shown. */
const OUTCOME =
  /^(?:no|not|bad|invalid|missing)[-_]|(?:\w\wed|[ai]ble|error|exception|failure|found|known|unset|present|absent|forbidden|conflict|offline|secure|bearer|jwt|(?:fresh|fetch|check|noth)ing)\W*$/i;
/** What developers make up, and what then reaches a real server. */
const MADE_UP = /^(?:my|super|top|dev|test|demo)[\w-]*(?:secret|pass|token|key)|^change.?me/i;
/** Few passphrases have such a word, and few sentences have none. */
const PROSE_WORD =
  /^(?:an?|the|to|by|as|at|of|[io]n|for|from|with|and|was|(?:char|contain|field|min)\w*)$|(?:ble|tion)$/i;
/** Longer than words are, as an app password of 16 letters is. */
const LONG_JUMBLE = /^[a-z]{15,}(?<!tion|ed|ing|ble|ly|ity)$/;
/** A lone mark, stars from another masker, or a placeholder. */
const NO_VALUE =
  /^(?:\W|[*.\u2022]+|\W?[\s,;:]+\W?|\{\}|\[\]|<[a-z -]+>|%s|(?:Bearer |Basic |Token )?(?:\$\{[^}]*\}?)?)$/;
/** `load(`, `req.body.password` or `/home/ada`. */
const CODE = /\w\(|\.\w*(?:pass|secret|token|key)|^\/\w+\//i;
/** The next word of a sentence, but not the next key, nor what is said of a value: "hunter is wrong". */
const SENTENCE_GOES_ON = /^'\w|^:? (?!(?:for|from|at|and|with|was|is) (?!least)|[\w-]+[:=])[^\s|(){}[\]-]/;
/** Chinese, Japanese and Korean put no spaces between words, and password fields do not take them. */
const UNSPACED = /^[\u3000-\ud7af]{2}/;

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
  return startsSentence ? looksRandom(value) : /^[^\s(]{4,}$/.test(value) && !isPlain(value);
};

/** For the user's own keys, whose values may well be words or names. */
export const isAnyValue: Judge = (_key, value = '') => !HARMLESS.test(value);
