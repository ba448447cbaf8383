/** Which arguments are secrets for a reason other than their own name. */
import { remember } from '../../platform/remember.js';
import { core } from './core.js';

const MAX_HANDED_ON = 50;
const MAX_LENGTH = 4_000;
/** Shorter text cannot be told from data. */
const MIN_LENGTH = 6;
const MIN_PHRASE = 12;
const TAKES_SECRET = /(?:^|\.)(?:set|save|store|check|validate|verify|hash|parse|decode|on|handle)[A-Z ]/;
/** What a function that deals with a secret is also given, as in `resetPassword(email)`. */
const BESIDE_A_SECRET =
  /(?:^|[a-z_])(?:[Ii]d|[Nn]ame|[Uu]rl)$|^(?:e?mail|user|login|key|field|label|placeholder|title|type|path|scope|error|message)$/;

/** The latest text that the app read under a secret's name and handed on. */
const handedOn = new Map<string, true>();

export function noteSecret<T>(value: T): T {
  if (typeof value === 'string' && value.length >= MIN_LENGTH && value.length < MAX_LENGTH && !handedOn.has(value))
    core.guarded(() => {
      remember(handedOn, value, MAX_HANDED_ON, () => true);
      const { isSecret, learn } = core.config.scrubber;
      // A word may be a parser's token, and a phrase a message about a password. Those count only as arguments.
      if (core.isJumbled(value) || (value.length >= MIN_PHRASE && !core.namesSecret(value, isSecret)))
        learn({ secret: value });
    });
  return value;
}

/** The secrets in `text` that the app has handed on. */
export const handedOnIn = (text: string): string[] => [...handedOn.keys()].filter((secret) => text.includes(secret));

/** Whether `value` is a list of a known secret's characters, digits or bytes. */
export function spellsSecret(value: unknown): boolean {
  const length = Array.isArray(value) ? Math.min(Number(core.read(value, 'length')), 200) : 0;
  const items = Array.from({ length }, (_, index) => core.read(value, String(index)));
  if (length < MIN_LENGTH || !items.every((item) => typeof item === 'number' || typeof item === 'string')) return false;
  const texts = [items.join(''), new TextDecoder().decode(Uint8Array.from(items as number[]))];
  return texts.some((text) => core.config.scrubber.byValue(text, new Set()).length || handedOnIn(text).length);
}

/** Whether an argument is the name of a secret, as the first is in `setField('password', value)`. */
export const isSecretsName = (value: unknown): boolean =>
  typeof value === 'string' &&
  /^\w[\w./[\]-]{0,50}$/.test(value) &&
  !core.isJumbled(value) &&
  core.namesSecret(value, core.config.scrubber.isSecret);

/** For a call whose own name or one of whose arguments names a secret: whether this argument may be that secret. */
export const mayBeNamed = (parameter: string, value: unknown): boolean =>
  core.HOLDS_VALUE.test(parameter) || (typeof value === 'string' && !BESIDE_A_SECRET.test(parameter));

/** A guess is not remembered, or `getToken('profile')` would mask that word from then on. */
export const isSurelyNamed = (called: string, parameter: string, value: string): boolean =>
  core.HOLDS_VALUE.test(parameter) || TAKES_SECRET.test(called) || core.isJumbled(value);
