/** Copies, redacts and prints the arguments of a report's calls. */

import { attempt } from '../../platform/attempt.js';
import { MASK } from '../../redact/mask.js';
import type { Entries } from '../../redact/values.js';
import type { Arguments } from '../../report/capture.js';
import { cut, MAX_KEYS } from '../../report/limits.js';
import { OTHER_KEYS } from '../contract.js';
import { core } from './core.js';
import { bounded, printed } from './print.js';
import { isProxy } from './proxies.js';
import { holdsKnown, isSecretsName, isSure, mayBeNamed, spellsSecret } from './secrets.js';
import { isPlainGetter } from './text.js';

/** A call of a rewritten function, with its live arguments. */
export interface Called {
  /** The function's name, or that of the variable or key that holds it. */
  name: string;
  /** The keys that the function reads of its parameters. */
  keys: string[];
  /** Each ends with a parameter's name, after the keys that it was destructured from, with spaces between. */
  parameters: string[];
  values: unknown[];
}

const CHARACTERS_PER_VALUE = 1_500;
const IDENTIFYING = [/^(?:_?id|uuid|key|slug|sku)$/i, /[a-z](?:Id|_id)$|^(?:name|title|label|email|code|path|url)$/];

/** The keys worth showing, led by those that tell one record from another, and then by those that the function reads. */
function keysOf(value: object, used: string[]): string[] {
  if (core.read(value, '__v_isRef')) return ['_value'];
  if (core.read(value, 'nativeEvent')) return ['type', 'target'];
  // In plain data a key such as `_links` is the app's. Elsewhere it is private to a library.
  const isData = core.classesOf(value).length < 2 && !core.read(value, '$$typeof') && !core.read(value, '$id');
  const hidden = isData ? /^(?:__|\$\$)/ : /^(?:_(?!id$)|\$\$)/;
  const keys = Object.keys(value)
    .slice(0, 4 * MAX_KEYS)
    .filter((key) => !hidden.test(key));
  const rank = (key: string): number => {
    const found = IDENTIFYING.findIndex((pattern) => pattern.test(key));
    return found < 0
      ? IDENTIFYING.length + (used.includes(key) ? 0 : 1 + Number(core.isObject(core.read(value, key))))
      : found;
  };
  const ranks = new Map(keys.map((key) => [key, rank(key)]));
  return keys.sort((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
}

/** Svelte's props, with the values of those getters that run no code of the app's. */
function withPlainGetters(props: unknown): unknown {
  if (!core.isObject(props) || isProxy(props)) return props;
  const fields = Object.getOwnPropertyDescriptors(props);
  const plain = Object.entries(fields).filter(([, { get }]) => get && isPlainGetter(get));
  for (const [key, { get }] of plain) fields[key] = { value: attempt(get as () => unknown), enumerable: true };
  return plain.length ? Object.defineProperties({}, fields) : props;
}

interface Copying {
  /** Whether a proxy may be read. */
  isAppIdle: boolean;
  /** Whether an outer call was handed a secret. */
  isInCompany: boolean;
  /** Gathers the secrets among the arguments. */
  found: Set<string>;
}

function standIn(value: unknown, { isAppIdle, isInCompany }: Copying): string | undefined {
  if (!isAppIdle && core.isObject(value) && isProxy(value)) return '[Unreadable]';
  if (!core.config.settings.redact) return undefined;
  if (spellsSecret(value)) return MASK;
  if (!isInCompany) return undefined;
  // A known secret keeps its length to itself.
  return typeof value === 'string' && holdsKnown(value) ? `"${MASK}"` : core.typeAndLength(value);
}

/** One entry for each parameter, even past `maxArgNums`, since any of them may be a secret. */
function copyArguments({ name: called, keys, parameters, values }: Called, copying: Copying): Entries {
  const { scrubber } = core.config;
  const { found } = copying;
  const paths = parameters.slice(0, MAX_KEYS).map((name) => name.split(' '));
  const taken = new Set(paths.map(([first]) => first));
  const isCalledSo = core.namesSecret(called.replace(/.*\./, ''), scrubber.isSecret);
  const naming = isCalledSo
    ? -1
    : values.findIndex((value, index) => isSecretsName(value) && !core.HOLDS_VALUE.test(`${parameters[index]}`));
  const isNamed = isCalledSo || naming >= 0;
  const around = [
    called,
    ...parameters,
    ...values.map((value) => (typeof value === 'string' ? value.slice(0, 100) : '')),
  ].join(' ');
  const entries = paths.map((path, index): Entries[number] => {
    const [value, name = ''] = [values[index], path.at(-1)];
    const hasKey = path.some((key) => scrubber.isSecret(key, value, around));
    const goes =
      hasKey || (isNamed && index !== naming && mayBeNamed(name, value) && scrubber.isSecret('secret', value));
    if (goes && typeof value === 'string') {
      if (isSure(name, hasKey)) scrubber.learn({ secret: value });
      found.add(value);
      return [name, MASK];
    }
    const copy = core.snapshotter(scrubber, found, {
      size: CHARACTERS_PER_VALUE,
      keysOf: (object) =>
        keysOf(object, keys).filter((key) => name !== OTHER_KEYS || object !== value || !taken.has(key)),
      standIn: (item) => standIn(item, copying),
    })(name === 'props' && copying.isAppIdle ? withPlainGetters(value) : value);
    // An object that goes whole is copied all the same, for the secrets that are found in it.
    return [name, goes ? MASK : copy];
  });
  return scrubber.entries(entries, found, around, isNamed);
}

/** A framework hands `cookies` to every handler, which would hide the data of all its calls. They are known by value. */
const holdsSecret = (copied: unknown): boolean =>
  JSON.stringify(copied).replaceAll(`"cookies","${MASK}"`, '').includes(MASK);

/** By company. `calls` are innermost first, and so is the result. */
function copyInCompany(calls: Called[], copying: Copying): Entries[] {
  let isInCompany = false;
  const copies = calls.toReversed().map((call) => {
    const entries = copyArguments(call, { ...copying, isInCompany });
    isInCompany ||= holdsSecret(entries);
    return entries;
  });
  return copies.reverse();
}

function toArguments(entries: Entries): Arguments {
  const { settings } = core.config;
  const isEmptyRest = ([name, value]: Entries[number]): boolean =>
    name === OTHER_KEYS && !(typeof value === 'object' && value.entries.length);
  const room = settings.maxArgNums || MAX_KEYS;
  const hasMore = entries.slice(room).some(([name]) => name !== OTHER_KEYS);
  const parameters = entries
    .slice(0, room)
    .filter((entry) => !isEmptyRest(entry))
    .map(([name, value]): Entries[number] => [name, bounded(value, settings.maxArgLen)]);
  const parts = parameters.map(
    ([name, value]) => `${name === OTHER_KEYS ? name : `${name}: `}${printed(value, settings.maxArgLen)}`,
  );
  return { args: cut([...parts, ...(hasMore ? ['...'] : [])].join(', ')), parameters };
}

/**
 * `stacks` are those of one report, each with its calls innermost first. While the app's code is running, an effect
 * would subscribe to a reactive proxy that is read, so proxies are read only with `isAppIdle`. `found` gathers the secrets.
 */
export function showArguments(stacks: Called[][], isAppIdle: boolean, found: Set<string>): Arguments[][] {
  const { scrubber } = core.config;
  const copying: Copying = { isAppIdle, isInCompany: false, found };
  const first = stacks.map((calls) => calls.map((call) => copyArguments(call, copying)));
  // The first copy finds the secrets. One of them may stand under an innocent name in a call that was copied earlier.
  const copies = holdsSecret(first) ? stacks.map((calls) => copyInCompany(calls, copying)) : first;
  return scrubber.repeats(copies, found).map((calls) => calls.map(toArguments));
}
