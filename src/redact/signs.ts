/** The signs by which plain text after a secret's key is known as a diagnostic, or as the secret itself. */

/** What a sentence about a fault has in it. */
export const TROUBLE =
  /\b(?:required|must|should|needs?|cannot|not?|too|at least|enter|bad|wrong|missing|in(?:valid|correct)|un\w*ble|unknown|forbidden|timeout|\w*error|\w{2,}ed)\b|n't/i;
/** What a sentence about a field starts with. */
export const SUBJECT =
  /^(?:(?:the|your|new|old|current) )?(?:this|it|field|value|input|string|length|request|login|user|hash|check|access|change|reset|update|\w*(?:password|secret|key|tion))s?\b/i;
export const PREDICATE =
  /^(?:is|must|should|needs|can|does|has|invalid|incorrect|wrong|please|enter|at least|too (?!many))/i;
/** What is said of a value, which then is no start of a sentence. */
export const VERDICT = /^ (?:was )?(?:rejected|refused|accepted)/;
/** This may be said of a value, or go on a sentence. */
export const DOUBTFUL_VERDICT = /^ (?:failed|expired|(?:did|does) ?n[o']t|in (?:prod|dev|test|stag))/;
/** `color.brand`, `auth/expired`, `--gap`, `401`, `APP_CONFIG`, `ECONNRESET` or `HttpClient`. */
export const NAME = /\w[./]\w|^[-\d$@#]|^[A-Z]+_|^E[A-Z]+$|(?:Service|Client|Provider|Identifier|Token|Site|Only)$/;
/** Any other lone word is taken for the value, since a hidden outcome costs less than a secret shown. */
export const OUTCOME =
  /^(?:not?|bad|invalid|missing|timeout)[-_]|\w\wed(?![a-z])|(?:ble|failure|found|known|unset|present|absent|forbidden|conflict|offline|secure|bearer|jwt|(?:fresh|fetch|check|noth)ing)\W*$/i;
/** `font.size.xl`, `border-muted` or `colorPrimary`. */
export const DESIGN_TOKEN = /^(?:color|font|spacing|border|radius|size)s?[-.A-Z]/;
/** What developers make up, and what then reaches a real server. */
export const MADE_UP = /^(?:my|super|top|dev|test|demo)[\w-]*(?:secret|pass|token|key)|^change.?me/i;
/** Few passphrases have such a word, and few sentences have none. */
export const PROSE_WORD =
  /^(?:an?|the|to|by|as|at|of|[io]n|for|from|with|and|was|sent|(?:char|contain|field|min)\w*)$|(?:ble|tion)$/i;
/** Longer than words are, as an app password of 16 letters is. */
export const LONG_JUMBLE = /^[a-z]{15,}(?<!tion|ed|ing|ble|ly|ity)$/;
/** A lone mark, stars from another masker, or a placeholder. */
export const NO_VALUE =
  /^(?:\W|[*.\u2022]+|\W?[\s,;:]+\W?|\[REDACTED\]|YOUR_[A-Z_]+|%s|(?:Bearer |Basic |Token )?(?:<[a-z |-]+>|\$\{[^}]*\}?)?)$/;
/** `load(`, `req.body.password`, `/home/ada`, or an error's code, `auth/weak-password`. */
export const CODE = /\w\(|\.\w*(?:pass|secret|token|key)|^(?:\/\w+|auth)\//i;
/** The next word of a sentence, but not the next key, nor what is said of a value: "hunter is wrong". */
export const SENTENCE_GOES_ON = /^'\w|^:? (?!(?:for|from|at|and|with|was|is) (?!least)|[\w-]+[:=])[^\s|(){}[\]-]/;
/** Chinese, Japanese and Korean put no spaces between words, and password fields do not take them. */
export const UNSPACED = /^[\u3000-\ud7af]{2}/;
