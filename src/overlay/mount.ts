/** The `<carp-overlay>` element: keeps it in the page, and above whatever the page puts up. */

import { guarded } from '../core/hooks/guard.js';
import { listen, onAbort } from '../core/hooks/hooks.js';
import { batched } from '../core/hooks/paced.js';
import { dodgeControls } from './dodge.js';
import { hasRivalScreen } from './rivals.js';
import { shieldRoot } from './shield.js';
import detail from './styles/detail.css?inline';
import frame from './styles/frame.css?inline';
import list from './styles/list.css?inline';
import { isShutOut, parentFor } from './top-layer.js';

export interface Mount {
  host: HTMLElement;
  /** Where the components are drawn. */
  layer: HTMLElement;
  /** Call after each draw. */
  showsPanel(isOpen: boolean): void;
  remove(): void;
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

  const dialog = document.createElement('dialog');
  let isPanelOpen = false;
  let isBuried = false;
  let screen: Element | null = null;

  function place(): void {
    if (signal.aborted || !document.body) return;
    const parent = parentFor(host);
    const isMoving = host.parentNode !== parent || !host.isConnected;
    if (isMoving) parent.append(host);
    // The page is inert under that dialog, so it lasts only while the panel is open.
    const isModal = isPanelOpen && isShutOut(host);
    if (!isMoving && !isBuried && isModal === dialog.open && screen === document.fullscreenElement) return;
    isBuried = false;
    screen = document.fullscreenElement;
    dialog.close();
    dialog.replaceChildren(layer);
    root.replaceChildren(isModal ? dialog : layer);
    if (isModal) dialog.showModal();
    // What enters the top layer last is uppermost.
    layer.showPopover?.();
    if (parent !== document.documentElement) parent.addEventListener('close', placeSoon, { once: true, signal });
  }
  // By timer: a page that removes the element from its own observer must not cause a loop that never yields.
  const placeSoon = batched(place, 0);

  let hadRival = hasRivalScreen();
  const observer = new MutationObserver((records) => {
    // Other tools' error screens go straight into the body.
    if (records.some(({ target }) => target === document.body) && hadRival !== hasRivalScreen()) {
      hadRival = !hadRival;
      if (hadRival) guarded(onRival);
    }
    // A dialog that was closed and shown again in one task has gone above the layer.
    if (records.some(({ target, attributeName }) => attributeName && target === host.parentNode)) isBuried = true;
    if (!host.isConnected || records.some((record) => record.attributeName)) placeSoon();
  });
  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['open'] });
  for (const type of ['focusin', 'fullscreenchange']) listen(document, type, signal, placeSoon);
  onAbort(signal, () => {
    observer.disconnect();
    host.remove();
  });
  place();
  const dodge = dodgeControls(layer, signal);
  return {
    host,
    layer,
    showsPanel(isOpen) {
      isPanelOpen = isOpen;
      if (screen) place();
      dodge();
    },
    remove: () => stop.abort(),
  };
}
