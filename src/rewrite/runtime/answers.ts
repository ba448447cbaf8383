/** Tells when an argument is the very object that a recent answer was parsed into, or a part of it. */
import type { Capture } from '../../report/capture.js';
import { originalOfCopy } from './copies.js';
import { core } from './core.js';
import { isProxy } from './proxies.js';
import type { Called } from './values.js';

interface Answer {
  body: WeakRef<object>;
  method: string;
  url: string;
  stack: string;
}

const MAX_ANSWERS = 20;
const MAX_VISITS = 5_000;
const MAX_NOTES = 2;

/** Newest first. */
let answers: Answer[] = [];

export function onBody(body: unknown, { method, url }: { method: string; url: string }, stack: string): void {
  function add(parsed: unknown): undefined {
    if (!core.isObject(parsed)) return;
    answers = [{ body: new WeakRef(parsed), method, url, stack }, ...answers].slice(0, MAX_ANSWERS);
  }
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
  const after = (parsed: unknown, [given]: unknown[]): undefined => unparsed.get(given as string)?.(parsed);
  const hook = new Proxy(parse as (...args: unknown[]) => unknown, core.handlerOf({ after }));
  Reflect.set(JSON, 'parse', hook);
  await core.afterRejections();
  unparsed.clear();
  if (JSON.parse === hook) Reflect.set(JSON, 'parse', parse);
}

/** The path of each object in the latest answers, nearest to the top first. */
function partsOfAnswers(): Map<unknown, [path: string, answer: Answer]> {
  const parts: ReturnType<typeof partsOfAnswers> = new Map(
    answers.map((answer) => [answer.body.deref(), ['', answer]]),
  );
  parts.delete(undefined);
  for (const [part, [path, answer]] of parts)
    for (const key of Object.keys(part as object)) {
      if (parts.size > MAX_VISITS) return parts;
      const item = Object.getOwnPropertyDescriptor(part, key)?.value;
      if (core.isObject(item) && !isProxy(item) && !parts.has(item))
        parts.set(item, [path + (Array.isArray(part) ? `[${key}]` : `.${key}`), answer]);
    }
  return parts;
}

/** Call while none of the app's code is running, since Vue's proxies are asked for their targets. */
export function noteOrigins(capture: Capture, calls: Called[]): void {
  const named = calls.flatMap(({ parameters, values }) =>
    values.flatMap((value, at) => (core.isObject(value) ? { name: parameters[at]?.split(' ').at(-1), value } : [])),
  );
  if (!named.length || !answers.length || !core.mayNote('answers')) return;
  const parts = partsOfAnswers();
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
