/** Copies, redacts and prints the arguments of a report's calls. */

import { isObject, read } from '../../core/values/inspect.js';
import { MASK } from '../../redact/mask.js';
import type { Arguments } from '../../report/capture.js';
import { cut, MAX_KEYS } from '../../report/limits.js';
import { preview } from '../../report/preview.js';
import type { Value } from '../../report/types.js';
import { OTHER_KEYS } from '../contract.js';
import { core } from './core.js';
import { isProxy } from './proxies.js';

type Named = [name: string, value: Value];

/** A call of a rewritten function, with its live arguments. */
export interface Called {
  /** The function's name, as its frame has it. */
  name: string;
  /** Each ends with a parameter's name, after the keys that it was destructured from, with spaces between. */
  parameters: string[];
  values: unknown[];
}

interface Copies {
  named: Named[];
  hasMore: boolean;
  /** What was masked. It may stand under an innocent name in another call. */
  secrets: Set<string>;
}

const CHARACTERS_PER_VALUE = 1_500;
const TAKES_SECRET = /(?:^|\.)(?:set|save|store|check|validate|verify|hash|parse|decode|on|handle)[A-Z]/;
const IDENTIFYING = [/^(?:_?id|uuid|key|slug|sku)$/i, /[a-z](?:Id|_id)$|^(?:name|title|label|email|code|path|url)$/];

/** The keys worth showing, led by those that tell one record from another. */
function keysOf(value: object): string[] {
  if (read(value, '__v_isRef')) return ['_value'];
  if (read(value, 'nativeEvent')) return ['type', 'target'];
  const keys = Object.keys(value)
    .slice(0, 4 * MAX_KEYS)
    .filter((key) => key === '_id' || !/^(?:_|\$\$)/.test(key));
  const rank = (key: string): number => {
    const found = IDENTIFYING.findIndex((pattern) => pattern.test(key));
    return found < 0 ? IDENTIFYING.length + Number(isObject(read(value, key))) : found;
  };
  const ranks = new Map(keys.map((key) => [key, rank(key)]));
  return keys.sort((a, b) => Number(ranks.get(a)) - Number(ranks.get(b)));
}

function copyNow({ name: called, parameters: names, values }: Called, mustWait: (value: object) => boolean): Copies {
  const { scrubber, settings } = core.config;
  const secrets = new Set<string>();
  const paths = names.map((name) => name.split(' '));
  const taken = new Set(paths.map(([first]) => first));
  const all = paths.slice(0, settings.maxArgNums || MAX_KEYS).flatMap((path, index): Named[] => {
    const [value, before, name = ''] = [values[index], values[index - 1], path.at(-1)];
    // The argument before may name it too, as in `setField('password', value)`.
    const keys = typeof before === 'string' && /^[\w-]{1,50}$/.test(before) ? [...path, before] : path;
    // So may the function, as in `setPassword(value)`.
    const isNamed = typeof value === 'string' && TAKES_SECRET.test(called) && scrubber.isSecret(called, value);
    if (isNamed || keys.some((key) => scrubber.isSecret(key, value))) {
      if (typeof value === 'string') secrets.add(value);
      return [[name, MASK]];
    }
    const shown = (object: object): string[] =>
      keysOf(object).filter((key) => name !== OTHER_KEYS || object !== value || !taken.has(key));
    const copy = core.snapshotter(scrubber, secrets, { size: CHARACTERS_PER_VALUE, keysOf: shown, mustWait })(value);
    return name === OTHER_KEYS && !(typeof copy === 'object' && copy.entries.length) ? [] : [[name, copy]];
  });
  // One argument may say that another is a secret, as in `{ name: 'password', value }`.
  const { entries } = scrubber.entries({ label: '', entries: all }, secrets) as { entries: Named[] };
  const hasMore = paths.slice(settings.maxArgNums || MAX_KEYS).some(([first]) => first !== OTHER_KEYS);
  return { named: entries, hasMore, secrets };
}

/** What stands in the page's password fields may reach a function under any name. */
const typedPasswords = (): string[] =>
  Array.from(
    globalThis.document?.querySelectorAll<HTMLInputElement>('input[type=password]') ?? [],
    ({ value }) => value,
  );

/** Ids and URLs often differ only at their ends, so it is the middle that goes. */
function shortened(text: string, limit: number): string {
  if (!limit || text.length <= limit) return text;
  const tail = Math.floor(limit / 3);
  const head = text.slice(0, Math.max(0, limit - tail - 1)).replace(/[\ud800-\udbff]$/, '');
  return `${head}…${text.slice(text.length - tail).replace(/^[\udc00-\udfff]/, '')}`;
}

function bounded(value: Value, limit: number): Value {
  if (typeof value === 'string') return value === MASK ? value : shortened(value, limit && limit + 2);
  return { ...value, entries: value.entries.map(([key, item]) => [key, bounded(item, limit)]) };
}

function printed(value: Value, limit: number): string {
  const text = preview(value).replace(/\s*\n\s*/g, '\\n');
  if (typeof value === 'string' || !limit || text.length <= limit) return text;
  return `${text.slice(0, Math.max(1, limit - 2)).replace(/[\ud800-\udbff]$/, '')}…${text.at(-1)}`;
}

/** `secrets` are those of all the calls of the report. */
function toArguments({ named, hasMore }: Copies, secrets: Set<string>): Arguments {
  const { scrubber, settings } = core.config;
  const parameters = named.map(
    ([name, value]): Named => [name, bounded(scrubber.repeats(value, secrets), settings.maxArgLen)],
  );
  const parts = parameters.map(
    ([name, value]) => `${name === OTHER_KEYS ? name : `${name}: `}${printed(value, settings.maxArgLen)}`,
  );
  return { args: cut([...parts, ...(hasMore ? ['...'] : [])].join(', ')), parameters };
}

/**
 * `stacks` are those of one report, each with its calls innermost first. While the app's code is running, an effect
 * would subscribe to a reactive proxy that is read, so proxies are read only with `isAppIdle`.
 */
export function showArguments(stacks: Called[][], isAppIdle: boolean): Arguments[][] {
  const copies = stacks.map((calls) => calls.map((call) => copyNow(call, (value) => !isAppIdle && isProxy(value))));
  const secrets = new Set([...copies.flat().flatMap((copy) => [...copy.secrets]), ...typedPasswords()]);
  return copies.map((calls) => calls.map((copy) => toArguments(copy, secrets)));
}
