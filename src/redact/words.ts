/** The stock words that are nobody's secret, and the signs of text that a generator made. */

/** The list: up to four words that lead up to an outcome, as in "the password is too short", and then the outcome. */
const STOCK =
  /\b(?:(?:(?:th(?:e|is) )?(?:passwords?|token|field|value)|string|user|request|network|internal server|access|permission|signature|(?:valid|verific|confirm)ation|jwt|header|bearer|is|was|has|do|does|not|[45]\d\d) ){0,4}(?:true|false|null|undefined|none|empty|n\/a|string|number|boolean|object|function|unknown|minlength|too_small|required|optional|missing|absent|expired|revoked|stale|(?:in)?valid|invalid_(?:grant|token)|incorrect|incomplete|insufficient|expected|failed|rejected|ignored|denied|cancelled|blocked|disabled|forbidden|unauthorized|unavailable|unsupported|malformed|mismatch|timeout|error|lacks|await|waiting for|(?:must|should|can't|cannot|could|did) (?:be|not|contain|have|match|include)|(?:not|doesn't) ?(?:found|set|match|configured|provided|signed)|too (?:short|long|weak|small|large|common|many requests)|please (?:enter|check)|at least|needs an?|\d{1,4} (?:bytes|characters))(?![^\s.,:]|\S\S)/gi;
/** A lone mark, stars from another masker, or a placeholder. */
const NO_VALUE =
  /^(?:[^\w\s]|[*.\u2022]+|\[(?:redacted|object \w+)\]|%s|(?:Bearer |Basic )?(?:<(?:token>|your[a-z -]*>?)|\$\{[^}]*\}?)?)$/i;
/** People choose these, and may choose any words. */
export const CHOSEN = /(?:pass|pw|secret|phrase|mnemonic)[\w-]*$/i;

export const isStock = (value: string): boolean => NO_VALUE.test(value) || /^\.?$/.test(value.replace(STOCK, ''));

const ERROR_NAME = /^[A-Z][A-Za-z]+(?:Error|Exception)(?![^\s:])/;
const SUBJECT = /^(?:the|this|password|field|value|string|request|\w+tion) /i;

/** Whether running text opens with stock words. A passphrase may well do so, but not with the field as its subject. */
export function isMessage(key: string, text: string): boolean {
  if (ERROR_NAME.test(text)) return true;
  return CHOSEN.test(key)
    ? SUBJECT.test(text) && !text.search(STOCK)
    : !text.search(STOCK) || /^no \w+ \w+ \w/.test(text);
}

/** Servers list what is wrong with a field, as in `{"password":["is too short"]}`. */
export const isComplaint = (item: string): boolean =>
  / (?:must|should|password is) /i.test(item) || (item.includes(' ') && item.search(STOCK) >= 0);

/** `word`, `camelCase`, `CAPITALS`, `JSONName`, or something as short as `404`, `2xl` and `h1`. */
const PLAIN =
  /^(?!.{60}|.*[b-df-hj-np-tv-xz]{7})(?:(?:[A-Z]{2,16}|[A-Za-z]?[a-z]{0,20})(?:[A-Z][a-z]{2,20}|I[dn]|To|O[fn]|B[ey])*|\d{1,3}[a-z]{0,2}|[a-z]\d)$/;

const oddParts = (text: string): string[] => text.split(/[\W_]/).filter((part) => !PLAIN.test(part));

/** Is no word, name or path. */
export const isJumbled = (text: string): boolean => oddParts(text).length > 0 || /\w[!*+~^%@#$&]/.test(text);

/** Is a UUID, or has enough characters that are part of no word and no number. Long random text has words by chance. */
export function looksRandom(text: string): boolean {
  const odd = oddParts(text).filter((part) => /\D/.test(part));
  return odd.join('').length >= (text.length < 20 ? 10 : 8) || /[\da-f]{8}(?:-[\da-f]{4}){4}/i.test(text);
}
