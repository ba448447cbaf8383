import { listen, onAbort } from '../core/hooks/hooks.js';
import { paced } from '../core/hooks/paced.js';

/** A frame is most often another tool's button. */
const CONTROL = 'a[href],button,input,select,textarea,summary,iframe,[role=button]';
const CLOSED = '.badge[aria-expanded=false]';
/** No control is narrower. */
const GRID = 16;
/** The badge's vertical and horizontal distances from its corner, in the order in which they are tried. */
const OFFSETS = [...[0, 40, 80, 120, 160].map((y) => [y, 0]), ...[120, 240, 360, 480].map((x) => [0, x])];

function isControlAt(root: Document | ShadowRoot, x: number, y: number): boolean {
  const top = root.elementsFromPoint(x, y).find((element) => element.localName !== 'carp-overlay');
  if (top?.getRootNode() !== root) return false;
  if (top.closest(CONTROL) || getComputedStyle(top).cursor === 'pointer') return true;
  return !!top.shadowRoot && isControlAt(top.shadowRoot, x, y);
}

function coversControl(badge: Element): boolean {
  const { left, right, top, bottom } = badge.getBoundingClientRect();
  for (let x = left; x < right + GRID; x += GRID)
    if ([top, bottom].some((y) => isControlAt(document, Math.min(x, right), y))) return true;
  return left < 0 || right > window.innerWidth;
}

/** Looks again whenever the page changes. Returns a function to call after each draw. */
export function dodgeControls(layer: HTMLElement, signal: AbortSignal): () => void {
  function moveTo([y, x]: number[] = [0, 0]): void {
    layer.style.setProperty('--aside-y', `${y}px`);
    layer.style.setProperty('--aside-x', `${x}px`);
  }

  function look(): void {
    if (signal.aborted) return;
    observer.observe(document, {
      childList: true,
      subtree: true,
      attributeFilter: ['class', 'style', 'hidden', 'open'],
    });
    // Nothing moves from under the pointer, or under an open panel.
    const badge = layer.querySelector(`${CLOSED}:not(:hover,:active)`);
    const isFree = (offset: number[]): boolean => {
      moveTo(offset);
      return !coversControl(badge as Element);
    };
    if (badge && !OFFSETS.some(isFree)) moveTo();
  }

  const lookSoon = paced(look);
  // One change is enough, and a busy page should not pay for records of the others.
  const observer = new MutationObserver(() => {
    observer.disconnect();
    lookSoon();
  });
  for (const type of ['resize', 'scroll', 'transitionend', 'animationend']) listen(window, type, signal, lookSoon);
  onAbort(signal, () => observer.disconnect());
  listen(layer, 'pointerleave', signal, lookSoon);
  let drawn = '';
  // At once, so that a new badge does not jump. But not for each repeat, since looking makes the page lay itself out.
  return () => {
    const text = layer.querySelector(CLOSED)?.textContent ?? '';
    if (text !== drawn) look();
    drawn = text;
  };
}
