/** The ways in which code gives an element something to load. */
import type { AnyFunction } from '../../host/hooks.js';
import { afterCall, afterNew, patch, patchAccessor, patchInherited } from '../../host/hooks.js';
import { mayNote } from './budget.js';
import { noteSite, tie } from './site.js';

/** Each interface, with its properties that hold a URL. */
const SOURCES = {
  HTMLImageElement: 'src srcset',
  HTMLScriptElement: 'src',
  HTMLLinkElement: 'href',
  HTMLMediaElement: 'src',
  HTMLSourceElement: 'src srcset',
  HTMLTrackElement: 'src',
  HTMLIFrameElement: 'src srcdoc',
  SVGImageElement: '',
  SVGUseElement: '',
};
const ATTRIBUTES: unknown[] = ['src', 'srcset', 'srcdoc', 'href', 'xlink:href'];
const LOADERS = 'img,script,link,audio,video,source,track,iframe,image,use';
const LOADER_MARKUP = /<(?:img|link|audio|video|source|track|iframe|image|use)\b/i;
/** A load costs the page far more than its stack does. */
const LOADS_PER_SECOND = 1_000;

/** Calls `onLoading` for each element as it is given a URL, having noted that line as its site. */
export function watchElements(
  realm: typeof globalThis,
  signal: AbortSignal,
  onLoading: (element: Element) => void,
): void {
  function note(via: string, elements: Iterable<Element>): void {
    const site = mayNote('load', LOADS_PER_SECOND) ? noteSite(via) : undefined;
    for (const element of elements) {
      tie(element, site);
      onLoading(element);
    }
  }
  const { Element: elements, ShadowRoot: roots } = realm;

  for (const [name, keys] of Object.entries(SOURCES)) {
    const prototype = Reflect.get(realm, name)?.prototype;
    for (const key of keys.split(' ')) {
      patchAccessor(
        prototype,
        key,
        'set',
        signal,
        afterCall((_none, _args, element: Element) => note(key, [element])),
      );
    }
    // These are patched for each kind that loads, so that all other elements pay nothing.
    ['setAttribute', 'setAttributeNS'].forEach((method, nameAt) => {
      patchInherited(
        prototype,
        method,
        signal,
        afterCall((_none, args, element: Element) => {
          if (ATTRIBUTES.includes(args[nameAt])) note(method, [element]);
        }),
      );
    });
  }
  patch(
    realm,
    'Audio',
    signal,
    afterNew((audio: Element, args) => args.length && note('Audio', [audio])),
  );

  const replaced = afterCall((_none, [markup], parent: Element) => {
    if (typeof markup === 'string' && LOADER_MARKUP.test(markup)) note('innerHTML', parent.querySelectorAll(LOADERS));
  });
  for (const kind of [elements, roots]) patchAccessor(kind?.prototype, 'innerHTML', 'set', signal, replaced);

  // This adds beside what is there, which keeps the line that it has.
  const { __carp__: apply } = {
    __carp__(native: AnyFunction, self: Element, args: unknown[]): unknown {
      const markup = args[1];
      const scope =
        typeof markup === 'string' && LOADER_MARKUP.test(markup) && ((self?.parentNode ?? self) as Element | undefined);
      const before = scope && new Set(scope.querySelectorAll(LOADERS));
      const result = Reflect.apply(native, self, args);
      if (before)
        note(
          'insertAdjacentHTML',
          [...scope.querySelectorAll(LOADERS)].filter((element) => !before.has(element)),
        );
      return result;
    },
  };
  patch(elements.prototype, 'insertAdjacentHTML', signal, { apply });
}
