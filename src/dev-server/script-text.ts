/** For tools that run in Node and put the script into a page themselves. */
import { readFileSync } from 'node:fs';
import { DEFAULTS, type Options } from '../options/options.js';
import { withOptions } from '../options/validate.js';

/** The options that can cross from Node to a page: all but functions and streams. */
export type PlainOptions = Omit<Options, 'onFatal' | 'onReport' | 'message' | 'carpout'> & {
  message?: string | undefined;
  carpout?: string | undefined;
};

/** This file is built into dist/module/dev-server and dist/commonjs/dev-server. */
export const DIST: string = import.meta.url.replace(/(?:\/[^/]+){3}$/, '/');

/** A file in `dist`. */
export function readBuilt(name: string): string {
  return readFileSync(new URL(name, DIST), 'utf8').replace(/\/\/# sourceMappingURL=carp[\w.]+\.map\s*$/, '');
}

function literal(value: unknown, name: string): string {
  if (value instanceof RegExp) return `new RegExp(${JSON.stringify(value.source)}, "${value.flags}")`;
  if (typeof value === 'function' || value instanceof WritableStream) {
    throw new TypeError(`Carp: option "${name}" cannot be sent to the page. Set it there, with Carp.configure().`);
  }
  if (Array.isArray(value)) return `[${value.map((item) => literal(item, name))}]`;
  if (typeof value !== 'object' || !value || value instanceof URL) return String(JSON.stringify(value));
  return `{${Object.entries(value).map(([key, item]) => `[${JSON.stringify(key)}]: ${literal(item, name || key)}`)}}`;
}

/** A statement that applies `options` in the page. A wrong option throws here, where it was written. */
export function configureStatement(options: PlainOptions): string {
  withOptions(DEFAULTS, options);
  return `Carp.configure(${literal(options, '')});`;
}

/** Options as text, for another process or thread. JSON by itself would lose their RegExps. */
export const toJson = (options: object): string =>
  JSON.stringify(options, (_key, value) =>
    value instanceof RegExp ? { $regexp: [value.source, value.flags] } : value,
  );

export const fromJson = <Options>(text: string): Options =>
  JSON.parse(text, (_key, value) => (value?.$regexp ? new RegExp(...(value.$regexp as [string, string])) : value));
