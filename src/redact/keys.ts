/** Which keys name a secret, and when the value under one may stay. */
import { isJumbled, isMessage, isStock, looksRandom } from './words.js';

export const SECRET_KEYS =
  'pass[-_]?(?:word|wd|phrase|code)|pwd|secret(?!ar)|token(?!i[sz])|authori[sz]ation|cookie|cv[vc]|(?<!a)ccv|mnemonic' +
  '|(?:(?:db|mail|smtp|user|admin)pass|(?<![a-z] ?)(?:pass|pw|pin|otp))(?![a-z]|-[a-z])|(?:seed|recovery).?phrase|code_?verifier|client_?assertion' +
  '|(?:(?<!a)cc|card)[-_. ]?(?:num|exp)|(?:api|private|access|signing|encryption|master|license|account|subscription|admin)[-_. ]?key';

/** Names that have innocent uses too, as in `credentials: 'include'` and "render pass: shadow". */
export const DOUBTFUL_KEYS =
  '(?:sess(?:ion)?(?:.?(?:id|key))?|credentials?|signature|jwt|auth(?:.?(?:key|code))?|(?:oob|recovery|backup|verification).?code|_key|app.?key|(?<![\\w-])refresh|(?<![a-z])(?:pass|pw|psk|sid|sig|otp|pin)|(?<=[?&#])(?:key|code|appid))(?![\\w-])';

/** A fact about a secret, a parser's token, or a key that may only be a name. */
const DESCRIBES =
  /(?:type|name|ur[il]|endpoint|path|file|domain|length|size|count|limit|used|index|expir[a-z]+|ed_?at|es_?(?:at|in)|label|strength|status|error|message|consent|banner|attempt|timeout|max.?age|symbol|balance|provider|method|source|cookie_?option|expected token|(?:has|show)_?(?:token|password))s?$/i;
/** Something that was asked for by name. */
const ASKED_FOR =
  /(?:(?:un(?:known|recognized|resolved)|design|semantic|theme|injection) ?token|missing (?!\w*pass)\w+)$/i;
const COUNTS = /(?:(?:token|cookie|secret)s\w*|\/[\w-]+)$/i;

/** `key` may have the words before it. `value` is undefined for an object. `rest` is the text from an unquoted value on. */
export type Judge = (key: string, value?: string, rest?: string) => boolean;

const firstWord = (value = '', rest = ''): string => (rest ? value.replace(/,? .*/, '') : value);

export const isAnyValue: Judge = (key, value, rest = '') =>
  value === undefined || !(isStock(value) || isMessage(key, rest));

export const isDoubtfulValue: Judge = (key, value, rest) => {
  // In a URL these names carry credentials, but for those that may name a sort order, an error or an interval.
  if (/[?&#](?!(?:key|code|appid|refresh)$)[\w-]+(?<!_key)$|app_key$/i.test(key)) return isAnyValue(key, value);
  return (/(?:_key|[?&#]code|appid|refresh)$/i.test(key) ? looksRandom : isJumbled)(firstWord(value, rest));
};

export const isSecretValue: Judge = (key, value, rest) => {
  const word = firstWord(value, rest);
  if (DESCRIBES.test(key)) return looksRandom(word);
  if (ASKED_FOR.test(key)) return isJumbled(word);
  return !(COUNTS.test(key) && /^\d[\d,.]{0,8}$/.test(word)) && isAnyValue(key, value, rest);
};
