import { listen, patch } from '../../host/hooks.js';
import { selectorOf } from '../values/inspect.js';

type Note = (kind: string, text: string) => void;

export function watchTrail(note: Note, signal: AbortSignal): void {
  listen(globalThis, 'click', signal, (event) => {
    const [target] = event.composedPath();
    if (!(target instanceof Element)) return;
    note('click', selectorOf(target.closest('button,a,summary,label,[role]') ?? target));
  });

  let url = location.href;
  const moved = (): void => {
    if (url === location.href) return;
    url = location.href;
    note('navigation', url);
  };
  for (const type of ['popstate', 'hashchange']) listen(globalThis, type, signal, moved);
  for (const method of ['pushState', 'replaceState']) patch(History.prototype, method, signal, { after: moved });
}
