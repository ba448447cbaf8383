/** The uses of the loader, in the form that webpack, Rspack and Turbopack all take. */
import { fileURLToPath } from 'node:url';
import { type Choice, choiceOf } from '../../dev-server/app-files.js';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import { DIST, toJson } from '../../dev-server/script-text.js';
import { forwardSlashes, oncePerPage, setUpStatements } from '../../dev-server/set-up.js';
import type { Connection } from './client/connect.js';
import type { HowToRewrite, LoaderOptions } from './loader.js';

export interface Use {
  loader: string;
  options: LoaderOptions;
}

const inDist = (name: string): string => fileURLToPath(new URL(name, DIST));

/** The module that has to run first in each page. */
export const CLIENT: string = inDist('carp-client.js');
const LOADER = inDist('commonjs/adapters/webpack/loader.js');

export interface ClientSetUp {
  /** Unset where no dev server serves the page. */
  connection: Connection | undefined;
  /** Whether the rest comes with the core. Otherwise the bundler makes a chunk of it, which loads later. */
  isWhole?: boolean;
}

export const appendUse = (append: string): Use => ({ loader: LOADER, options: { append } });

export function clientUse(root: string, given: CarpPluginOptions, { connection, isWhole }: ClientSetUp): Use {
  const editor = given.editor === undefined ? connection?.editor : undefined;
  const statements = [
    `require('./${isWhole ? 'carp.js' : 'carp.core.js'}');`,
    setUpStatements(root, given),
    given.rewrite === false ? '' : `require('./vite-runtime.js');`,
    connection ? `exports.connect(${JSON.stringify({ ...connection, editor })}, String(module.id));` : '',
  ];
  return appendUse(oncePerPage(statements.join('\n')));
}

export function rewriteUse(root: string, choice: Choice, how: HowToRewrite): Use {
  return { loader: LOADER, options: { root: forwardSlashes(root), choice: toJson(choice), how } };
}

/** The rewrite comes after every other loader, so that no compiler, type checker or coverage tool sees it. */
export function rewriteRules(root: string, given: CarpPluginOptions): object[] {
  const choice = choiceOf(given);
  const rule = {
    test: /\.(?:[cm]?[jt]sx?|vue|svelte|mdx)$/,
    exclude: /[\\/]node_modules[\\/]/,
    // These ask for a part of a component's file that is no script.
    resourceQuery: { not: [/[?&]type=(?:style|custom)(?:&|$)/] },
    enforce: 'post',
  };
  return choice ? [{ ...rule, use: [rewriteUse(root, choice, { language: 'jsx' })] }] : [];
}
