/** The ways in which code gives an element something to load. */
import { guarded } from '../hooks/guard.js';
import { patch } from '../hooks/hooks.js';
import type { Hook } from '../hooks/intercept.js';
import { mayNote } from './budget.js';
import { noteSite, tie } from './site.js';

/** Each interface, with its properties that hold a URL. */
const SOURCES = {
  HTMLImageElement: ['src', 'srcset'],
  HTMLScriptElement: ['src'],
  HTMLLinkElement: ['href'],
  HTMLMediaElement: ['src'],
  HTMLSourceElement: ['src'],
  HTMLIFrameElement: ['src', 'srcdoc'],
  SVGImageElement: [],
};
const ATTRIBUTES: unknown[] = ['src', 'srcset', 'srcdoc', 'href', 'xlink:href'];
const LOADERS = 'img,script,link,audio,video,source,track,iframe,image,use';
const LOADER_MARKUP = /<(?:img|link|audio|video|source|track|iframe|image|use)\b/i;
/** A load costs the page far more than its stack does. */
const LOADS_PER_SECOND = 1_000;

const hasLoaders = (markup: unknown): boolean => typeof markup === 'string' && LOADER_MARKUP.test(markup);

/** Calls `onLoading` for each element as it is given a URL. With `notesSites`, that line becomes its site. */
export function watchElements(
  realm: typeof globalThis,
  notesSites: boolean,
  signal: AbortSignal,
  onLoading: (element: Element) => void,
): void {
  function note(via: string, elements: Iterable<Element>): void {
    const site = notesSites && mayNote('load', LOADS_PER_SECOND) ? noteSite(via) : undefined;
    for (const element of elements) {
      tie(element, site);
      onLoading(element);
    }
  }
  const onAttribute = (via: string, nameAt: number): Hook => ({
    after(_none, args, element: Element) {
      if (ATTRIBUTES.includes(args[nameAt])) note(via, [element]);
    },
  });

  for (const [name, keys] of Object.entries(SOURCES)) {
    const prototype = Reflect.get(realm, name)?.prototype;
    for (const key of keys)
      patch(prototype, key, signal, { after: (_none, _args, element: Element) => note(key, [element]) }, 'set');
    // `setAttribute` is patched for each kind that loads, so that all other elements pay nothing.
    patch(prototype, 'setAttribute', signal, onAttribute('setAttribute', 0));
  }
  patch(realm.SVGImageElement?.prototype, 'setAttributeNS', signal, onAttribute('setAttributeNS', 1));
  patch(realm, 'Audio', signal, { after: (audio: Element, args) => void (args.length && note('Audio', [audio])) });

  const onMarkup: Hook = {
    after(_none, [markup], parent: Element) {
      if (hasLoaders(markup)) note('innerHTML', parent.querySelectorAll(LOADERS));
    },
  };
  for (const kind of [realm.Element, realm.ShadowRoot]) patch(kind?.prototype, 'innerHTML', signal, onMarkup, 'set');

  // `insertAdjacentHTML` adds beside the elements that are there, and those keep their own sites.
  patch(realm.Element.prototype, 'insertAdjacentHTML', signal, {
    before([, markup], element: Element) {
      if (!hasLoaders(markup)) return undefined;
      const loaders = (): Element[] => [...(element.parentNode ?? element).querySelectorAll(LOADERS)];
      const old = new Set(loaders());
      const added = (): Element[] => loaders().filter((loader) => !old.has(loader));
      return () => guarded(() => note('insertAdjacentHTML', added()));
    },
  });
}
