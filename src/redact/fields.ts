/** Validators name a field under one key and give what was typed under another: `{ path: 'password', value }`. */
import { literal, MASK } from './mask.js';

export type IsSecret = (key: string, value: unknown) => boolean;

export const NAMES_FIELD =
  /^(?:(?:field|param(?:eter)?|property|attribute)(?:_?name)?|name|\w*path|loc|pointer|header|source|key|label|type|id)$/i;
export const HOLDS_VALUE = /value$|^(?:input|instance|received|actual|given|provided|rejected|data|content|resolved)$/i;

/** The key that a name or a path stands for, if it is a secret's. The value tried is one that any such key masks. */
export function secretField(name: string, isSecret: IsSecret): string {
  const key = name.slice(-100).replace(/\W+$/, '');
  return isSecret(key, 'a1b2') ? key : '';
}

/** Masks what was typed wherever a message repeats it. One or two characters count only in quotes. */
export function hideRepeats(text: string, typed: Set<string>): string {
  // The bounds keep the time linear. Masking the word "password" everywhere would only give it away.
  const values = [...typed].filter((value) => /^(?!password$).{1,200}$/s.test(value)).slice(0, 100);
  if (!values.length) return text;
  // The mask is among them so that no part of one is masked again.
  const sources = [MASK, ...values.sort((a, b) => b.length - a.length)].map(
    (value) => (value.length < 3 ? '(?<=["\'`])' : '') + literal(value),
  );
  return text.replace(new RegExp(`(?<!\\w)(?:${sources.join('|')})(?!\\w)`, 'g'), MASK);
}
