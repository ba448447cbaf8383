/** The `<carp-overlay>` element: keeps it in the page, and above whatever the page puts up. */
import { guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { batched } from '../host/natives.js';
import { hasRivalScreen } from './rivals.js';
import { shieldRoot } from './shield.js';
import detail from './styles/detail.css?inline';
import frame from './styles/frame.css?inline';
import list from './styles/list.css?inline';

export interface Mount {
  host: HTMLElement;
  /** Where the components are drawn. */
  layer: HTMLElement;
  remove(): void;
}

/** Focus is always in the topmost modal dialog, even one in a shadow root, unless that has nothing to focus. */
function topModal(): Element | undefined {
  let node = document.activeElement;
  while (node?.shadowRoot?.activeElement) node = node.shadowRoot.activeElement;
  while (node && !node.matches('dialog:modal')) {
    node = node.assignedSlot ?? node.parentElement ?? (node.parentNode as ShadowRoot | null)?.host ?? null;
  }
  return node ?? [...document.querySelectorAll('dialog:modal')].at(-1);
}

/** `onRival` is called as another tool puts up its error screen. */
export function mount(onRival: () => void): Mount {
  const stop = new AbortController();
  const { signal } = stop;
  const host = document.createElement('carp-overlay');
  const root = host.attachShadow({ mode: 'open' });
  // A constructed sheet is no inline style, so a Content Security Policy lets it be.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(frame + list + detail);
  root.adoptedStyleSheets = [sheet];
  const layer = root.appendChild(document.createElement('aside'));
  layer.setAttribute('aria-label', 'Carp');
  // A popover is in the top layer, where no z-index, transform or overflow of the page reaches.
  layer.popover = 'manual';
  shieldRoot(root);

  function place(): void {
    if (signal.aborted || !document.body) return;
    // All outside a modal dialog is inert, so the overlay moves in. Otherwise it stays out of the body,
    // which frameworks hydrate and replace.
    const parent = topModal() ?? document.documentElement;
    if (host.parentNode === parent && host.isConnected) return;
    parent.append(host);
    layer.showPopover?.();
    if (parent !== document.documentElement) parent.addEventListener('close', placeSoon, { once: true, signal });
  }
  // By timer: a page that removes the element from its own observer must not cause a loop that never yields.
  const placeSoon = batched(() => guarded(place), 0);

  let hadRival = hasRivalScreen();
  const observer = new MutationObserver((records) => {
    // Those screens go straight into the body.
    if (records.some(({ target }) => target === document.body) && hadRival !== hasRivalScreen()) {
      hadRival = !hadRival;
      if (hadRival) guarded(onRival);
    }
    if (!host.isConnected || records.some((record) => record.attributeName)) placeSoon();
  });
  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['open'] });
  listen(document, 'focusin', signal, placeSoon);
  onAbort(signal, () => {
    observer.disconnect();
    host.remove();
  });
  place();
  return { host, layer, remove: () => stop.abort() };
}
