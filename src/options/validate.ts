import { isRecord } from '../platform/is-record.js';
import { CONSOLE_METHODS, DEFAULTS, type Options, type Settings } from './options.js';

type Test = (value: unknown) => boolean;
type Rule = [allowed: string, test: Test];

const isText: Test = (value) => typeof value === 'string';
const isFunction: Test = (value) => typeof value === 'function';
const isKind = (value: unknown, kind: string): boolean => Object.prototype.toString.call(value) === `[object ${kind}]`;
export const isPattern: Test = (value) => (isText(value) && value !== '') || isKind(value, 'RegExp');
const listOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && [...value].every(test);
const tableOf =
  (test: Test): Test =>
  (value) =>
    isKind(value, 'Object') &&
    Object.values(value as object)
      .flat()
      .every(test);
const from = (least: number): Rule => [
  `a whole number from ${least} up`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];

const PATTERNS: Rule = ['an array of non-empty strings and RegExps', listOf(isPattern)];
const CALLBACK: Rule = ['a function or null', (value) => value === null || isFunction(value)];

const isRedaction: Test = (value) =>
  isKind(value, 'Object') &&
  Object.entries(value as object).every(
    ([key, list]) => /^(keys|patterns)$/.test(key) && listOf(isPattern)(list ?? []),
  );

const RULES: Partial<Record<keyof Settings, Rule>> = {
  packages: ['an object of names and their patterns', tableOf(isPattern)],
  trusts: ['an object of package names and the names that they trust', tableOf(isText)],
  message: ['a string or a function', (value) => isText(value) || isFunction(value)],
  carpout: [
    'a function, a WritableStream, a URL or null',
    (value) => CALLBACK[1](value) || isText(value) || isKind(value, 'URL') || isKind(value, 'WritableStream'),
  ],
  redact: ['true, false or { keys, patterns }', (value) => typeof value === 'boolean' || isRedaction(value)],
  console: [
    `an array of ${CONSOLE_METHODS.join(', ')}`,
    listOf((value) => CONSOLE_METHODS.some((method) => method === value)),
  ],
  maxReports: from(1),
  position: ['a corner, such as top-left', (value) => isText(value) && /^(top|bottom)-(left|right)$/.test(`${value}`)],
};

/** An option with no rule of its own takes what its default is. */
function ruleFor(name: keyof Settings): Rule {
  const usual = DEFAULTS[name];
  if (RULES[name]) return RULES[name];
  if (typeof usual === 'boolean') return ['true or false', (value) => typeof value === 'boolean'];
  if (typeof usual === 'number') return from(0);
  if (typeof usual === 'string') return ['a string', isText];
  return usual ? PATTERNS : CALLBACK;
}

/** Copies lists and tables, so that the caller's later edits cannot get past the checks. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  if (!isKind(value, 'Object')) return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, copy(item)]));
}

/** Returns `settings` with `options` laid over them. Throws a TypeError that names the first wrong option. */
export function withOptions(settings: Settings, options: Options): Settings {
  if (!isRecord(options)) throw new TypeError('Carp: the options must be an object.');
  const next: Record<string, unknown> = { ...settings };
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`Carp: unknown option "${name}". The options are ${Object.keys(DEFAULTS).join(', ')}.`);
    }
    const [allowed, test] = ruleFor(name as keyof Settings);
    if (value !== undefined && !test(value)) throw new TypeError(`Carp: option "${name}" must be ${allowed}.`);
    next[name] = value === undefined ? DEFAULTS[name as keyof Settings] : copy(value);
  }
  return next as unknown as Settings;
}
