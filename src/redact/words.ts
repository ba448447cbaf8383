/** Tells what people write from what a generator makes. */

/** Words that follow a key in a diagnostic, as in "token: expired", and are nobody's secret. */
export const HARMLESS =
  /^(?:true|false|null|undefined|NaN|none|empty|string|number|boolean|object|function|required|optional|missing|expired|(?:in)?valid|pending|loading|waiting|incorrect|expected|failed|denied|timeout|must|not|is|too|n\/a|ok|(?:[a-z]{3,})?(?:error|exception)|success|start|done|yes|no|weak|stale|mismatch|m(?:in|ax)_?length|(?:too|invalid)_[a-z]+)[.:]?$/i;

/** `word`, `camelCase`, `CAPITALS`, `JSONName`, or something as short as `404`, `2xl` and `h1`. */
const PART = /^(?:(?:[A-Z]{2,16}|[A-Za-z]?[a-z]{0,20})(?:[A-Z][a-z]{2,20})*|\d{1,3}[a-z]{0,2}|[a-z]\d)$/;
const UNSPEAKABLE = /[b-df-hj-np-tv-xz]{7}|[!*+~^%=@#$&]\w*[\w!]$(?<!^[$#@]\w+)/i;

/** Prose, a name or a path. */
export function isPlain(text: string): boolean {
  return (
    text.length < 200 &&
    !text.includes('=') &&
    !UNSPEAKABLE.test(text) &&
    !/(?:\d\D*){9}/.test(text) &&
    text.split(/[\W_]/).every((part) => PART.test(part))
  );
}

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){4}/i;

/** Has a run that is too long and too jumbled to be anything but generated. */
export function looksRandom(text: string): boolean {
  return UUID.test(text) || !!text.match(/[A-Za-z\d]{10,}/g)?.some((run) => /\D/.test(run) && !isPlain(run));
}
