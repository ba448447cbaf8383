/** Vue's components and their tags, for a fault with no frame of the app. */

import type { Citation, Join } from '../../report/capture.js';
import type { AnyFunction } from '../hooks/intercept.js';
import { shared } from '../shared.js';
import { MAX_COMPONENTS } from './annotation.js';

export interface Instance {
  parent: Instance | null;
  type: { name?: string; __name?: string; __file?: string };
  appContext: { config: object };
  /** The component's `onErrorCaptured` hooks. */
  ec?: AnyFunction[] | null;
}

/** Outside this function, the stack only shows who began the render. */
const HANDOVER = 'componentUpdateFn';

function nameOf({ type: { name, __name, __file }, parent }: Instance): string {
  return name || __name || /([^/\\]+)\.\w+$/.exec(__file ?? '')?.[1] || (parent ? 'Anonymous' : 'Root');
}

export function namesFrom(instance: Instance | null | undefined): string[] {
  return instance ? [nameOf(instance), ...namesFrom(instance.parent)] : [];
}

/** The tag of `element`, or else of the first of these components. Only the Vite plugin notes where tags are. */
export function joinOfTag(trail: string[], element?: unknown): Join | undefined {
  const stack = shared().vueTag?.(trail, element);
  return stack ? { via: 'Vue template', stack, isAhead: true, handover: HANDOVER } : undefined;
}

export function tagsOf(trail: string[]): Citation[] {
  return trail
    .slice(0, MAX_COMPONENTS)
    .map((name, index) => ({ words: `<${name}>`, stack: shared().vueTag?.(trail.slice(index)) ?? '' }));
}
