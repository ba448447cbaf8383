import { isPattern } from '../options/validate.js';
import type { Pattern } from '../redact/scrubber.js';
import { configureStatement, type PlainOptions } from './script-text.js';

export type CarpPluginOptions = PlainOptions & {
  /** Whether each new report is printed in the dev server's terminal. On by default. */
  terminal?: boolean;
  /** A JSON Lines file that each new report is appended to, relative to the project's root. */
  file?: string;
  /** `false` keeps the overlay out of a browser that a test tool drives. Reports are still made. */
  overlayInTests?: boolean;
  /** Whether to hear the app's server code too, under Vite and Next.js. On by default. */
  server?: boolean;
  /** `false` leaves the app's code alone, and a list of patterns leaves those files alone. */
  rewrite?: boolean | Pattern[];
};

/** The options that are the reporter's, and not the plugin's own. */
export function reporterOptions(given: CarpPluginOptions): PlainOptions {
  const {
    terminal: _terminal,
    file: _file,
    overlayInTests: _inTests,
    rewrite: _rewrite,
    server: _server,
    ...options
  } = given;
  return options;
}

/** Throws a TypeError that names the first wrong option. */
export function checkOptions(given: CarpPluginOptions): void {
  const { terminal = true, overlayInTests = true, rewrite = true, server = true, file } = given;
  for (const [name, value] of Object.entries({ terminal, overlayInTests, server }))
    if (typeof value !== 'boolean') throw new TypeError(`Carp: option "${name}" must be true or false.`);
  if (file !== undefined && !(typeof file === 'string' && file))
    throw new TypeError('Carp: option "file" must be a path.');
  if (typeof rewrite !== 'boolean' && !(Array.isArray(rewrite) && rewrite.every(isPattern)))
    throw new TypeError('Carp: option "rewrite" must be true, false or an array of non-empty strings and RegExps.');
  configureStatement(reporterOptions(given));
}
