/** What every plugin tells Carp in the page, once its script has run. */

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectIn } from '../options/project.js';
import { attempt } from '../platform/attempt.js';
import { type CarpPluginOptions, reporterOptions } from './options.js';
import { configureStatement, type PlainOptions } from './script-text.js';

/** Playwright, Puppeteer and Selenium set the first, and Cypress the second. */
const HIDE_IN_TESTS = 'if (navigator.webdriver || globalThis.Cypress) Carp.configure({ overlay: false });';
const LOADED = `Symbol.for('carp-overlay/plugin')`;

export const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The name in the nearest package.json. */
function packageName(folder: string): string {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return dirname(folder) === folder ? '' : packageName(dirname(folder));
  return String(attempt(() => JSON.parse(readFileSync(manifest, 'utf8')).name) ?? '');
}

/** Statements that apply the user's options, over the project's identity and the adapter's own `defaults`. */
export function setUpStatements(root: string, given: CarpPluginOptions, defaults: PlainOptions = {}): string {
  const options = { project: projectIn(root, packageName(root)), root, ...defaults, ...reporterOptions(given) };
  return configureStatement(options) + (given.overlayInTests === false ? HIDE_IN_TESTS : '');
}

/** A page may be given Carp twice, as by two entries of one build, and a worker may be given it too. */
export const oncePerPage = (code: string): string =>
  `if (globalThis.document && !globalThis.Carp?.[${LOADED}]) {${code}\nCarp[${LOADED}] = true;\n}\n`;
