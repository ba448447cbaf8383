/** By key: which names are a secret's. A key is matched as small words, so `X-Api-Key` and `apiKey` read the same. */
import { isJumbled, looksRandom, UUID } from './random.js';

/** `around` is nearby text: sibling keys and arguments, a function's name, or a request's URL. */
export type IsSecret = (key: string, value: unknown, around?: string) => boolean;

const SECRET =
  /pass ?(?:word|wd|phrase|code)|pwd|secret(?!ar)|token(?!i[sz])|authori[sz]ation|cookie|credential|jwt|[cx]srf|mnemonic|cv[vcn]|(?<!a)ccv|sess(?:ion)? ?(?:id|key)|(?:seed|recovery) ?phrase|code ?verifier|client ?assertion|(?:(?<!a)cc|card) ?(?:num|no\b|exp|code|csc)|security answer|(?:security|(?:verific|confirm|activ)ation|recovery|reset|access|login|backup|oob|auth|[2m]fa|factor|sms|one time) code|(?:api|priv(?:ate)?|recovery|access|signing|encryption|master|license|account|subscription|admin|auth|\bapp) ?key/;
/** These count only as whole words. An object under `pin` or `pass` is opened, since maps have pins too. */
const SHORT =
  /\b(?:(?:db|mail|smtp|user|admin)?pass|pw|psk|pin|t?otp|csc|bearer)(?: code| value| number| digits| input| confirm\w*| ?\d)?$/;
/** These have innocent uses too, so the value must not be a plain name. */
const DOUBTFUL = /\b(?:sess(?:ion)?|auth|sig(?:nature)?|sid)$/;
/** A fact about a secret, as in `tokenType`, or something else by the same name. Only random text goes under these. */
const ABOUT =
  /\b(?:type|(?:user)?name|email|issuer|audience|algorithm|same ?site|scope|ttl|ur[il]|endpoint|path|file|domain|length|size|count|limit|used|index|expir[a-z]+|[a-z]+e[ds] (?:at|in)|label|strength|status|error|exception|message|consent|banner|attempt|timeout|max age|symbol|balance|provider|method|source|unexpected token|render pass)s?$/;

/** Near these words, a `code` is a one-time code. */
const SIGNING_IN = /[2m]fa|otp|factor(?![yi])|verif|\/(?:auth(?!ors?\b)|(?:log|sign).?(?:in|up)|confirm)/i;

/** Parsers and design systems have tokens too, so this name alone leaves doubt. */
export const BARE_TOKEN = /^tokens?$/;

/** The values that stay under a secret's key. */
export const FIXED =
  /^(?:true|false|null|undefined|none|empty|missing|required|expired|revoked|(?:in)?valid|incorrect|string|include|omit|same-origin|\[(?:redacted|object Object|Getter|Function [\w$ ]+)\]|\*+|(?:Bearer|Basic) (?:null|undefined)?|)$/i;

/** The keys under which an object gives a field's name, and those under which it gives that field's value. */
export const NAMES_FIELD =
  /^(?:(?:field|param|parameter|property|attribute)(?:_?name)?|name|\w*path|loc|pointer|header|source|k|key|label|type|id|autocomplete)$/i;
export const HOLDS_VALUE =
  /value\W*$|^(?:v|val|input|instance|received|actual|given|provided|rejected|data|content|payload|parameters)$/i;

const wordsOf = (key: string): string =>
  key
    .slice(-100)
    .replace(/([a-z\d](?=[A-Z])|[A-Z](?=[A-Z][a-z]{2}))|[^\p{L}\d]+/gu, '$1 ')
    .trim()
    .toLowerCase();

/** Whether a key that is innocent elsewhere holds a secret, going by its value and by what is around it. */
function isSecretHere(words: string, text: string, around: string): boolean {
  if (/\b(?:card|pan|cc)(?: input| value)?$|^number$/.test(words))
    return /^(?:2[2-7]|[3-6]\d)\d\d[ -]?\d/.test(text) && (words !== 'number' || !/^\d{1,8}$/.test(text));
  if (/^(?:access|refresh|appid)$/.test(words))
    return looksRandom(text) || (/\baccess\b/.test(around) && /\brefresh\b/.test(around));
  if (words === 'code' && /[?&#]code=/.test(around)) return isJumbled(text);
  if (words === 'code') return /^(?=.*\d)[\w -]{4,}$/.test(text) && SIGNING_IN.test(around);
  if (words === 'key' && /^new \w*Client/.test(around)) return true;
  // A record's key is often a UUID or a hash.
  if (words === 'key' && /Client|[?&#]key=/.test(around)) return isJumbled(text);
  if (words === 'key') return looksRandom(text) && !UUID.test(text);
  return / key$/.test(words) && looksRandom(text);
}

/** The user's keys. A string stands for whole words: `pin` is in `userPin` and `PIN_CODE`, but not in `shipping`. */
function toPattern(key: string | RegExp): RegExp {
  if (typeof key !== 'string') return new RegExp(key.source, 'i');
  const letters = [...wordsOf(key).replaceAll(' ', '')].join(' ?');
  return new RegExp(`(?<![a-z])${letters || '(?!)'}s?(?![a-z])`);
}

export function keyRule(ownKeys: (string | RegExp)[]): IsSecret {
  const own = ownKeys.map(toPattern);
  return (key, value, around = '') => {
    if (value == null || typeof value === 'function') return false;
    const isObject = typeof value === 'object';
    const text = isObject ? '' : String(value).slice(0, 500);
    if (!isObject && FIXED.test(text)) return false;
    const words = wordsOf(key);
    if (own.some((pattern) => pattern.test(words) || pattern.test(key))) return true;
    if (SECRET.test(words) || (SHORT.test(words) && (text || !/pin$|pass$/.test(words))))
      return ABOUT.test(words) ? looksRandom(text) : !(/tokens$/.test(words) && /^[\d,]{1,9}$/.test(text));
    if (DOUBTFUL.test(words)) return isJumbled(text) || /^[?&#]/.test(key);
    return !isObject && isSecretHere(words, text, around);
  };
}

/** Whether `name`, which may be a path or an action's type, is a secret's whatever the value. */
export const namesSecret = (name: string, isSecret: IsSecret): boolean => isSecret(name, 'x');
