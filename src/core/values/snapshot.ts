import { attempt } from '../../platform/attempt.js';
import { namesSecret } from '../../redact/keys.js';
import type { Scrubber } from '../../redact/scrubber.js';
import { CUT_MARK, MAX_DEPTH, MAX_KEYS, MAX_TEXT } from '../../report/limits.js';
import type { Value } from '../../report/types.js';
import { classesOf, isObject, read, readText, selectorOf, withoutWarnings, wordsOf } from './inspect.js';
import type { KeysOf, Manner } from './manner.js';

type Property = [key: string, value: unknown];

const GETTER = Symbol();
const MAX_KEY = 200;
/** The platform's objects keep their data behind getters, so these are asked for by name. */
const PLATFORM_KEYS = ['type', 'target', 'message', 'method', 'url', 'status', 'statusText', 'code'];

/** What a report shows anyway, what engines add, and what libraries keep private. */
const ERROR_PLUMBING = /^(?:name|message|stack|cause|errors|fileName|sourceURL|(?:line|column)(?:Number)?)$|^_/;

/** Listing the keys of Vue's reactive proxy would subscribe the running effect to them. Its target is safe to read. */
function unwrapped(value: unknown): unknown {
  const target = '__VUE__' in globalThis && isObject(value) && attempt(() => Reflect.get(value, '__v_raw'));
  // A readonly proxy may wrap a reactive one.
  return isObject(target) ? (attempt(() => Reflect.get(target, '__v_raw')) ?? target) : value;
}

/** The text of an object that is better said than opened. */
function summary(value: object, classes: string[]): string | undefined {
  if (typeof value === 'function') return `[Function ${readText(value, 'name') || 'anonymous'}]`;
  if (classes.includes('Window')) return '[Window]';
  // Next.js warns when the keys of its `params` are listed, or ends the render.
  if (classes[0] === 'Promise') return 'Promise {}';
  if (classes.includes('Response'))
    return `Response (status ${[read(value, 'status'), read(value, 'url') || []].flat().join(', ')})`;
  if (classes.includes('Node')) return `<${selectorOf(value)}>`;
  if (classes.includes('URL')) return attempt(() => URL.prototype.toString.call(value));
  if (classes.includes('RegExp')) return `/${readText(value, 'source')}/`;
  if (classes.includes('Date')) return attempt(() => Date.prototype.toISOString.call(value)) ?? 'Invalid Date';
  if (ArrayBuffer.isView(value)) return `${classes[0]}(${read(value, 'length') ?? ''})`;
  return undefined;
}

export function* entriesOf(
  value: object,
  classes: string[] = classesOf(value),
  keysOf: KeysOf = Object.keys,
): Generator<Property> {
  const own = (key: string): Property => {
    const found = Object.getOwnPropertyDescriptor(value, key);
    return [key, found?.get ? GETTER : found?.value];
  };
  if (Array.isArray(value)) {
    const length = Number(read(value, 'length'));
    for (let index = 0; index < length; index++) yield own(String(index));
    return;
  }
  for (const kind of [Map, Set, Headers, URLSearchParams, FormData]) {
    // The browser's own iterator, not a subclass's. It refuses a proxy, whose keys are then all there is.
    const entries = kind.prototype.entries as () => Iterable<[unknown, unknown]>;
    const found = classes.includes(kind.name) && attempt(() => entries.call(value));
    let index = 0;
    for (const [key, item] of found || [])
      yield [kind === Set ? String(index++) : isObject(key) ? '[Object]' : String(key), item];
  }
  if (classes.some((name) => /^(Event|Request|XMLHttpRequest|MediaError)$/.test(name))) {
    yield* PLATFORM_KEYS.map((key): Property => [key, read(value, key)]).filter(([, item]) => item);
    return;
  }
  if (!classes.includes('Error')) {
    for (const key of keysOf(value)) yield own(key);
    return;
  }
  // Errors often hide their details from enumeration, as zod's does with its `issues`.
  const details = Object.getOwnPropertyNames(value).filter((key) => !ERROR_PLUMBING.test(key));
  yield* details.map(own).filter(([, item]) => typeof item !== 'function' && item !== GETTER);
}

/**
 * Returns a function that copies values, redacted and bounded. All that it copies shares one budget. The secrets that
 * it masks are added to `found`, so that the caller can take them out of a message too.
 */
export function snapshotter(
  scrubber: Scrubber,
  found: Set<string> = new Set(),
  { size = MAX_TEXT, keysOf, standIn }: Partial<Manner> = {},
): (value: unknown) => Value {
  let budget = size;
  const ancestors: object[] = [];

  const spend = (text: string, limit = budget): string => {
    const kept = scrubber.text(text, Math.max(limit, 20), found);
    budget -= kept.length + 4;
    return kept;
  };

  function branch(value: object): Value {
    const classes = classesOf(value);
    const said = summary(value, classes);
    if (said !== undefined) return spend(said);
    const isError = classes.includes('Error');
    const { name, message } = isError ? wordsOf(value) : { name: classes[0] ?? 'Object', message: '' };
    const label = spend(Array.isArray(value) ? 'Array' : name + (message && `: ${message}`));
    if (ancestors.length >= MAX_DEPTH) {
      // A validator's path may lie too deep to copy, while the value that it names does not.
      const last = Array.isArray(value) ? read(value, String(Number(read(value, 'length')) - 1)) : value;
      const field = typeof last === 'string' ? last : readText(last, 'key');
      return `[${label}${namesSecret(field, scrubber.isSecret) ? ' naming a secret' : ''}]`;
    }
    const entries: [string, Value][] = [];
    ancestors.push(value);
    try {
      for (const [key, item] of entriesOf(value, classes, keysOf)) {
        if (entries.length >= MAX_KEYS || (budget <= 0 && Array.isArray(value))) {
          entries.push(['', CUT_MARK]);
          break;
        }
        // A missing key is often the bug, so each key is listed even when there is no room for its value.
        entries.push([spend(key, MAX_KEY), budget > 0 ? copy(item) : CUT_MARK]);
      }
    } finally {
      ancestors.pop();
    }
    return isError && !entries.length ? label : { label, entries };
  }

  function copy(given: unknown): Value {
    const value = unwrapped(given);
    if (value === GETTER) return '[Getter]';
    const said = attempt(() => standIn?.(value));
    if (said) return said;
    if (typeof value === 'string') return `"${spend(value, ancestors.length ? budget >> 1 : budget - 2)}"`;
    if (!isObject(value)) return spend(typeof value === 'bigint' ? `${value}n` : String(value));
    if (ancestors.includes(value)) return '[Circular]';
    return attempt(() => branch(value)) ?? '[Unreadable]';
  }

  return (value) =>
    scrubber.value(
      withoutWarnings(() => copy(value)),
      found,
    );
}
