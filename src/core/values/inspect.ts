/** Looks at the app's values without running any conversion of the app's, or any getter but an error's three. */

import { attempt } from '../../platform/attempt.js';
import { isNative } from '../../platform/is-native.js';
import { quietly } from '../hooks/guard.js';
import { stackText } from '../hooks/stacks.js';

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A library may warn that its object was read, as MobX does outside a reaction. The app did no such thing. */
export function withoutWarnings<T>(task: () => T): T {
  // Where another tool has made the method an accessor, it is left alone.
  const warn = read(console, 'warn');
  if (warn) Reflect.set(console, 'warn', () => {});
  try {
    return quietly(task);
  } finally {
    if (warn) Reflect.set(console, 'warn', warn);
  }
}

/** Getters that are the platform's own, although they are not native code. */
export const trustedGetters = new WeakSet<object>();

/** A bound function also prints as native code. */
const isBuiltIn = (getter: () => unknown): boolean =>
  trustedGetters.has(getter) || (isNative(getter) && !getter.name.startsWith('bound '));

/** A proxy can make up an endless chain. */
const MAX_PROTOTYPES = 30;

function prototypes(value: object): object[] {
  const chain: object[] = [];
  attempt(() => {
    for (let link = value; link && chain.length < MAX_PROTOTYPES; link = Object.getPrototypeOf(link)) chain.push(link);
  });
  return chain;
}

/** A property's value, if it is plain data or the browser's own getter gives it. */
export function read(value: unknown, key: string): unknown {
  if (!isObject(value)) return undefined;
  return attempt(() => {
    for (const link of prototypes(value)) {
      const found = Object.getOwnPropertyDescriptor(link, key);
      if (!found) continue;
      // SES's lockdown() turns built-in properties into getters, and leaves the value on each.
      return found.get
        ? isBuiltIn(found.get)
          ? found.get.call(value)
          : read(found.get, 'originalValue')
        : found.value;
    }
    return undefined;
  });
}

export function readText(value: unknown, key: string): string {
  const found = read(value, key);
  return typeof found === 'string' ? found : '';
}

/** The names of a value's classes, nearest first. Unlike `instanceof`, this holds for another realm's values. */
export function classesOf(value: unknown): string[] {
  if (!isObject(value)) return [];
  return prototypes(value)
    .slice(1)
    .map((link) => readText(read(link, 'constructor'), 'name'));
}

export function isError(value: unknown): value is Error {
  return classesOf(value).includes('Error');
}

/** An error's name, message or stack. These alone are read through the app's getters, as zod's message needs. */
export function errorText(error: unknown, key: 'name' | 'message' | 'stack'): string {
  const found = isError(error)
    ? attempt(() => quietly(() => (key === 'stack' ? stackText(error) : error[key])))
    : read(error, key);
  return typeof found === 'string' ? found : '';
}

export function wordsOf(error: unknown): { name: string; message: string } {
  return { name: errorText(error, 'name') || classesOf(error)[0] || 'Error', message: errorText(error, 'message') };
}

/** An element as a short selector. Never its text or value, which the user may have typed. */
export function selectorOf(element: unknown): string {
  const id = readText(element, 'id');
  const classes = readText(element, 'className').split(/\s+/, 3).filter(Boolean);
  return [readText(element, 'nodeName').toLowerCase() + (id && `#${id}`), ...classes].join('.');
}

/** The address in a string, a Request or a URL. */
export function urlOf(input: unknown): string {
  return typeof input === 'string' ? input : readText(input, 'url') || readText(input, 'href');
}

export function absolute({ url, base }: { url: string; base: string | undefined }): string {
  return attempt(() => new URL(url, base).href.split('#')[0]) ?? url;
}
