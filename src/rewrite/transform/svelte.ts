/** Svelte compiles each prop to a getter. The runtime may call one that only gives a variable, as no code of the app's runs. */
import type * as ES from 'estree';
import { type FunctionNode, placed } from './syntax.js';

const GIVES_VARIABLE = /^\{\s*return (?:\$\.get\(([\w$]+)\)|[\w$]+);\s*\}$/;
/** To read a derived value may run its expression. */
const DERIVED = /([\w$]+) = (?:\$\.tag\()?\s*(?:\(?await )?[\w$.(]*derived/g;

export function plainGetterTest(code: string): (fn: FunctionNode, parent: ES.Node | undefined) => boolean {
  if (!code.includes('svelte/internal/client')) return () => false;
  const derived = new Set(Array.from(code.matchAll(DERIVED), ([, name]) => name));
  return (fn, parent) => {
    const isGetter = parent?.type === 'Property' && parent.kind === 'get';
    const found = isGetter && GIVES_VARIABLE.exec(code.slice(placed(fn.body).start, fn.end));
    return !!found && !derived.has(found[1]);
  };
}
