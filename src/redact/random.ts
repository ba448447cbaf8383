/** Tells text that a generator made from names and numbers, by its letter case and its digits. */

/** `word`, `camelCase`, `CAPITALS`, `JSONName`, or something as short as `404`, `2xl` and `h1`. */
const PLAIN =
  /^(?!.{60}|.*[b-df-hj-np-tv-xz]{7})(?:(?:[A-Z]{2,16}|[A-Za-z]?[a-z]{0,20})(?:[A-Z][a-z]{2,20}|I[dn]|To|At|O[fn]|By|UTC|URL|ID)*|\d{1,3}[a-z]{0,2}|[a-z]\d)$/;

export const UUID = /[\da-f]{8}(?:-[\da-f]{4}){4}/i;

const oddParts = (text: string): string[] => text.split(/[\W_]/).filter((part) => !PLAIN.test(part));

/** Whether any part of `text` is neither a name nor a short number. */
export const isJumbled = (text: string): boolean => oddParts(text).length > 0;

/** Whether `text` holds a UUID, or enough characters that are part of no name and no number. */
export function looksRandom(text: string): boolean {
  const odd = oddParts(text).filter((part) => /\D/.test(part));
  return odd.join('').length >= (text.length < 20 ? 10 : 8) || UUID.test(text);
}
