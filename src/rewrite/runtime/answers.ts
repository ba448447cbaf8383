/** Tells when an argument is the very object that an answer was parsed into, or a part of it. */
import type { Capture } from '../../report/capture.js';
import { originalOfCopy } from './copies.js';
import { core } from './core.js';
import { isProxy } from './proxies.js';
import type { Called } from './values.js';

interface Answer {
  method: string;
  url: string;
  stack: string;
}

const MAX_PARTS = 2_000;
const MAX_NOTES = 2;

/** Where each object stood in its answer as that arrived. The app may since have sorted a list, or added to it. */
const parts = new WeakMap<object, [path: string, answer: Answer]>();

/** `body` has just been parsed from JSON, so it holds no getter and no proxy. The objects nearest to its top are noted. */
function noteParts(body: unknown, answer: Answer): undefined {
  const found: [part: object, path: string][] = core.isObject(body) ? [[body, '']] : [];
  for (const [part, path] of found) {
    parts.set(part, [path, answer]);
    if (found.length >= MAX_PARTS) continue;
    const isList = Array.isArray(part);
    for (const key of isList ? part.slice(0, MAX_PARTS).keys() : Object.keys(part)) {
      const item = Reflect.get(part, key);
      if (core.isObject(item) && found.length < MAX_PARTS) found.push([item, path + (isList ? `[${key}]` : `.${key}`)]);
    }
  }
}

export function onBody(body: unknown, { method, url }: { method: string; url: string }, stack: string): void {
  const add = (parsed: unknown): undefined => noteParts(parsed, { method, url, stack });
  if (typeof body !== 'string') add(body);
  else if (/^[[{]/.test(body)) awaitParse(body, add);
}

/** The texts that a client such as axios is about to parse. `JSON.parse` is hooked only while there are any. */
const unparsed = new Map<string, (parsed: unknown) => undefined>();

async function awaitParse(text: string, onParsed: (parsed: unknown) => undefined): Promise<void> {
  const isHooked = unparsed.size > 0;
  unparsed.set(text, onParsed);
  if (isHooked) return;
  const { parse } = JSON;
  const after = (parsed: unknown, [given, reviver]: unknown[]): undefined =>
    reviver ? undefined : unparsed.get(given as string)?.(parsed);
  const hook = new Proxy(parse as (...args: unknown[]) => unknown, core.handlerOf({ after }));
  Reflect.set(JSON, 'parse', hook);
  await core.afterRejections();
  unparsed.clear();
  if (JSON.parse === hook) Reflect.set(JSON, 'parse', parse);
}

/** Call while none of the app's code is running, since Vue's proxies are asked for their targets. */
export function noteOrigins(capture: Capture, calls: Called[]): void {
  const named = calls.flatMap(({ parameters, values }) =>
    values.flatMap((value, at) => (core.isObject(value) ? { name: parameters[at]?.split(' ').at(-1), value } : [])),
  );
  const told = new Set<unknown>();
  for (const { name, value } of named) {
    const original =
      (isProxy(value) && '__VUE__' in globalThis && Reflect.get(value, '__v_raw')) || originalOfCopy(value);
    const [path, answer] = parts.get(original) ?? [];
    // A name that two calls share means the innermost one's, whose code the report shows.
    const isShadowed = named.find((other) => other.name === name)?.value !== value;
    if (!answer || isShadowed || told.has(original) || told.size >= MAX_NOTES) continue;
    told.add(original);
    const { scrubber } = core.config;
    const url = scrubber.text(answer.url, 500);
    const words = `${answer.method} ${url}`;
    const part = path ? `\`${scrubber.text(path, 200)}\` of ` : '';
    capture.notes = [...(capture.notes ?? []), `\`${name}\` is ${part}the answer to ${words}.`];
    if (!capture.citations?.some((citation) => citation.words === words))
      capture.citations = [...(capture.citations ?? []), { words, url, stack: answer.stack }];
  }
}
