/** Which of the app's files a Vue component is in, for a fault with no frame of the app. */

import type { Join } from '../../report/capture.js';
import type { AnyFunction } from '../hooks/intercept.js';
import { shared } from '../shared.js';

export interface Instance {
  parent: Instance | null;
  type: { name?: string; __name?: string; __file?: string };
  appContext: { config: object };
  /** Its `onErrorCaptured` hooks. */
  ec?: AnyFunction[] | null;
}

/** Outside this function, the stack only shows who began the render. */
const HANDOVER = 'componentUpdateFn';

/** The file of each component that has been set up, by its name. */
const files = new Map<string, string>();

function nameOf({ type: { name, __name, __file }, parent }: Instance): string {
  return name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1] || (parent ? 'Anonymous' : 'Root');
}

export function namesFrom(instance: Instance | null | undefined): string[] {
  return instance ? [nameOf(instance), ...namesFrom(instance.parent)] : [];
}

export function noteComponent(instance: Instance): void {
  const [name, file] = [nameOf(instance), instance.type.__file];
  // Two files of one name prove nothing.
  if (file && !file.includes('node_modules')) files.set(name, (files.get(name) ?? file) === file ? file : '');
}

/**
 * A frame here stands for a tag in one of the trail's files, which the mapper looks for: first the tag that Vue was
 * working on, and failing that the template as a whole.
 */
function tagsOf(names: string[], element: string | undefined): string {
  const own = names.flatMap((name) => files.get(name) || []);
  const isLibrary = !files.get(names[0] ?? '');
  const tag = isLibrary ? names[0] : element;
  const frames = [...(tag ? own.slice(0, isLibrary ? 3 : 1).map((file) => [tag, file]) : []), ['template', own[0]]];
  return own.length ? frames.map(([name, file]) => `    at <${name}> (${file}:1:1)`).join('\n') : '';
}

/** `names` are innermost first. `held` is an element that failed to load. */
export function joinOfComponent(names: string[], message: string, held?: unknown): Join | undefined {
  const [isMismatch, element] = /Hydration.* mismatch(?: (?:on|in) <(\w+))?/.exec(message) ?? [];
  // The Vite plugin knows the very tag, and takes the component's name from a warning's text.
  // A mismatch is in the component's own template, though.
  const noted = !isMismatch && shared().joinOf?.(`[Vue warn]\n at <${names[0] ?? ''}>`, held);
  const stack = noted ? noted.stack : tagsOf(names, element);
  return stack ? { via: 'Vue template', stack, isAhead: true, handover: HANDOVER } : undefined;
}
