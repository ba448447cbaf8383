/** Looks at the app's values without running any getter or conversion of the app's. */
import { attempt } from '../../host/guard.js';

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

function isNative(getter: () => unknown): boolean {
  // A bound function also prints as native code.
  const text = Function.prototype.toString.call(getter);
  return /\{\s*\[native code\]\s*\}\s*$/.test(text) && !getter.name.startsWith('bound ');
}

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
      if (found) return found.get && isNative(found.get) ? found.get.call(value) : found.value;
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

/** An error's name and message. A message that sits behind the app's getter is taken from V8's stack header. */
export function wordsOf(error: unknown): { name: string; message: string } {
  const name = readText(error, 'name') || classesOf(error)[0] || 'Error';
  const message = read(error, 'message');
  if (typeof message === 'string') return { name, message };
  const [header = ''] = readText(error, 'stack').split('\n    at ', 1);
  return { name, message: /^\w+: /.test(header) ? header.slice(header.indexOf(' ') + 1) : '' };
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
