import { listen, patch } from '../hooks/hooks.js';
import { selectorOf } from '../values/inspect.js';
import { addStep } from './lead-up.js';

const MAX_LABEL = 40;

/** Utility classes tell no button from another, so one with no id is known by its label. That is never typed text. */
function describeClicked(element: HTMLElement): string {
  const isLabelled = /^(?:button|a|summary)$/.test(element.localName) && !element.isContentEditable;
  const named = ['aria-label', 'data-testid', 'name'].map((name) => element.getAttribute(name)).find(Boolean);
  const label = !element.id && (named ?? (isLabelled && element.textContent?.replace(/\s+/g, ' ').trim()));
  if (!label || label[MAX_LABEL]) return selectorOf(element);
  return `${element.classList.length > 2 ? element.localName : selectorOf(element)} "${label}"`;
}

export function watchTrail(signal: AbortSignal): void {
  listen(globalThis, 'click', signal, (event) => {
    const [target] = event.composedPath();
    if (!(target instanceof Element)) return;
    addStep('click', describeClicked((target.closest('button,a,summary,label,[role]') ?? target) as HTMLElement));
  });

  let url = location.href;
  const moved = (): void => {
    if (url === location.href) return;
    url = location.href;
    addStep('navigation', url);
  };
  for (const type of ['popstate', 'hashchange']) listen(globalThis, type, signal, moved);
  for (const method of ['pushState', 'replaceState']) patch(History.prototype, method, signal, { after: moved });
}
