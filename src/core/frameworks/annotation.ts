/** What is known of an error that React has caught, for as long as React or the app is logging it. */

import { cut } from '../../report/limits.js';
import { type Annotation, shared } from '../shared.js';

/** Applies `annotation` to whatever is recorded until the function that this returns is called. */
export function annotate(annotation: Annotation): () => void {
  const state = shared();
  const outer = state.annotation;
  state.annotation = { ...annotation, ...outer };
  return () => {
    state.annotation = outer;
  };
}

export const annotationNow = (): Annotation | undefined => shared().annotation;

/** Further out, they are a framework's own. */
export const MAX_COMPONENTS = 8;

/** `names` are innermost first. */
export function componentTrail(names: string[]): string {
  const shown = names.slice(0, MAX_COMPONENTS).map((name) => `<${name}>`);
  return names.length ? cut(`Components: ${shown.join(' in ')}${names.length > shown.length ? ' …' : ''}`, 2000) : '';
}
