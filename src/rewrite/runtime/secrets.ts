/** Which arguments are secrets for a reason other than their own name. */
import { remember } from '../../platform/remember.js';
import { BARE_TOKEN } from '../../redact/keys.js';
import { core } from './core.js';

const MAX_HANDED_ON = 50;
const MAX_LENGTH = 4_000;
/** Shorter text cannot be told from data. */
const MIN_LENGTH = 6;
/** What a function that deals with a secret is also given, as in `resetPassword(email)`. */
const BESIDE_A_SECRET =
  /(?:^|[a-z_])(?:[Ii]d|[Nn]ame|[Uu]rl)$|^(?:e?mail|user|login|key|field|label|placeholder|title|type|path|scope|error|message|locale|algorithm)$/;
/** A sentence, a route or an action's type that speaks of a secret, as `errors.password` and `routes.resetPassword` do. */
const ABOUT_A_SECRET = /^(?!Bearer )(?=.*(?:[ /]|^[A-Z_]+$)).*(?:[Pp]assword|PASSWORD|[Tt]oken|TOKEN)/;
/** One run of characters, as a hash or an encoding is, and no URL or JSON. */
const BLOB = /^[\w$+=.-][\w$+=./-]{9,}$/;

/** The latest texts that the app has handed on. They are kept apart, so that a flood pushes out no other secret. */
const [secrets, suspects] = [new Map<string, true>(), new Map<string, true>()];
let spellings: string[] | undefined;

/** This runs in the app's own loops, so the text is judged only once a report needs it. */
const noteIn =
  (table: Map<string, true>) =>
  (value: unknown): void => {
    const text = value as string;
    if (text.length > MAX_LENGTH || table.has(text)) return;
    remember(table, text, MAX_HANDED_ON, () => true);
    spellings = undefined;
  };

export const noteSecret = noteIn(secrets);
export const noteSuspect = noteIn(suspects);

export function handedOnSpellings(): string[] {
  spellings ??= [
    ...[...secrets.keys()].filter((text) => core.isJumbled(text) || !ABOUT_A_SECRET.test(text)),
    ...[...suspects.keys()].filter((text) => BLOB.test(text) && core.isJumbled(text)),
  ].flatMap(core.spellingsOf);
  return spellings;
}

export const holdsKnown = (text: string): boolean => core.config.scrubber.byValue(text, new Set()).length > 0;

/** Whether `value` is a list of a known secret's characters, digits or bytes. */
export function spellsSecret(value: unknown): boolean {
  const length = Array.isArray(value) ? Math.min(Number(core.read(value, 'length')), 200) : 0;
  const items = Array.from({ length }, (_, index) => core.read(value, String(index)));
  if (length < MIN_LENGTH || !items.every((item) => typeof item === 'number' || typeof item === 'string')) return false;
  const texts = [items.join(''), new TextDecoder().decode(Uint8Array.from(items as number[]))];
  return texts.some(holdsKnown);
}

/** Whether an argument is the name of a secret, as the first is in `setField('password', value)`. */
export const isSecretsName = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^\w[\w./[\]-]{0,50}$/.test(value) &&
  !core.isJumbled(value) &&
  core.namesSecret(value.replace(/.*\.(?!value$)/, ''), core.config.scrubber.isSecret);

/** For a call whose own name or one of whose arguments names a secret: whether this argument may be that secret. */
export const mayBeNamed = (parameter: string, value: unknown): boolean =>
  core.HOLDS_VALUE.test(parameter) || (typeof value === 'string' && !BESIDE_A_SECRET.test(parameter));

/** A guess is not remembered, or `getToken('profile')` and a parser's `token` would mask a word from then on. */
export const isSure = (parameter: string, hasKey: boolean): boolean =>
  hasKey ? !BARE_TOKEN.test(parameter) : core.HOLDS_VALUE.test(parameter);
