/**
 * Where a page keeps its secrets: fields, storage, cookies, headers and its URL. They are read as a report is made. Until then
 * Carp notes only what may be gone by that time.
 */
import { attempt } from '../../platform/attempt.js';
import { later } from '../../platform/natives.js';
import { remember } from '../../platform/remember.js';
import { listen } from '../hooks/hooks.js';
import { config } from '../options/in-force.js';
import { entriesOf } from './snapshot.js';

const MAX_NOTED = 30;
/** A storm of reports would otherwise search the page for each one. */
const LOOKS_PER_TURN = 20;
const SEARCHES_PER_TURN = 4;

/** Stored text longer than this is searched again only once it has changed. */
const LONG = 2_000;

interface Typed {
  text: string;
}

/** A field stays a secret's after "show password" has changed its type. */
const secretFields = new WeakMap<Element, Typed>();
const typed = new Set<Typed>();
/** Long stored text that has been searched, and the secrets in it, by its key. */
const searched = new Map<string, [text: string, secrets: string[]]>();
/** The name of each header that was lately sent, by its value. */
const headers = new Map<string, unknown>();
let looks = 0;

function noteField(field: HTMLInputElement): void {
  if (!/^(?:input|textarea)$/.test(field.localName) || !/^(?:password|text|tel|number|hidden)/.test(field.type)) return;
  const text = field.value;
  const isSecretBy = (attribute: string): boolean =>
    config.scrubber.isSecret(field.getAttribute(attribute) ?? '', text || 'x');
  const before = secretFields.get(field);
  if (!before && !['type', 'autocomplete', 'name', 'id', 'placeholder', 'aria-label'].some(isSecretBy)) return;
  // A keystroke adds to the text before it, but a second try leaves the first a secret.
  const latest = before && text.startsWith(before.text) ? Object.assign(before, { text }) : { text };
  secretFields.set(field, latest);
  typed.add(latest);
  if (typed.size > MAX_NOTED) typed.delete([...typed][0] as Typed);
}

/** With the selector `*`, the search goes into open shadow roots and same-origin frames. */
function noteFields(root: ParentNode, selector: string): void {
  for (const element of root.querySelectorAll<HTMLInputElement & HTMLIFrameElement>(selector)) {
    noteField(element);
    const inner = element.shadowRoot ?? element.contentDocument;
    if (inner) noteFields(inner, selector);
  }
}

export function noteHeader(name: unknown, value: unknown): void {
  if (typeof value === 'string') remember(headers, value, MAX_NOTED, () => name);
}

/** `given` is a `Headers`, a plain object or a list of pairs. */
export function noteHeaders(given: unknown): void {
  for (const [name, value] of given ? entriesOf(given) : [])
    Array.isArray(value) ? noteHeader(value[0], value[1]) : noteHeader(name, value);
}

function learnSecrets(isLast?: boolean): void {
  if (isLast) looks = 0;
  if (!looks++) later(() => (looks = 0));
  if (looks > LOOKS_PER_TURN || !config.settings.redact) return;
  const { learn } = config.scrubber;
  for (const store of ['localStorage', 'sessionStorage'] as const)
    for (const [name, text] of attempt(() => Object.entries<string>(window[store])) ?? []) {
      // Carp's own keys end in an id or a project's name, which may happen to hold a secret's word.
      if (name.startsWith('carp-overlay:')) continue;
      const [before, secret] = searched.get(name) ?? [];
      // Other secrets may have pushed those of an unchanged text out of memory.
      const found = learn(before === text ? { secret } : { [name]: text });
      searched.delete(name);
      if (text[LONG]) remember(searched, name, MAX_NOTED, () => [text, found]);
    }
  for (const [, name = '', value = ''] of attempt(() => document.cookie.matchAll(/([^ =]+)=([^;]*)/g)) ?? [])
    learn({ [name]: attempt(() => decodeURIComponent(value)) ?? value });
  for (const [value, name] of headers) learn({ [name as string]: value });
  learn(Object.fromEntries(new URLSearchParams(`${location.search}&${location.hash.slice(1)}`)));
  attempt(() => noteFields(document, looks > SEARCHES_PER_TURN ? 'input,textarea' : '*'));
  // A card number is typed in groups, and sent without them.
  for (const { text } of typed) learn({ secret: [text, text.trim(), text.replace(/(?<=\d)[ -](?=\d)/g, '')] });
}

export function watchFields(realm: typeof globalThis, signal: AbortSignal): void {
  config.scrubber.known.refresh = learnSecrets;
  listen(realm, 'input', signal, (event) => noteField(event.composedPath()[0] as HTMLInputElement));
  // A click may show the password, or take away a form that was filled in without an event.
  for (const type of ['click', 'submit'])
    listen(realm, type, signal, (event) => {
      const root = (event.composedPath()[0] as Node).getRootNode?.();
      if (root) noteFields(root as Document, 'input[type=password]');
    });
}
