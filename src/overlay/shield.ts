/**
 * Keeps the overlay's events from the page's focus traps, outside-click closers and hotkeys. Those often listen in
 * the capture phase, before the overlay would hear anything. So Carp listens on the window, stops the event there,
 * and sends a stand-in that cannot leave the shadow root. The browser's default action still takes place.
 */
import { quietly } from '../core/hooks/guard.js';

/** Listening for these on the window would cost an idle page something, so they are only kept from bubbling. */
const STOPPED_LATE = 'pointermove pointerover mousemove mouseover touchmove wheel';

const originals = new WeakMap<Event, Event>();

/** The browser's own event, for its keys, coordinates and `preventDefault`. */
export function original<E extends Event>(event: E): E {
  return (originals.get(event) ?? event) as E;
}

/** Returns the listener for the events of `host/input.ts`. */
export function createShield(host: () => Element | undefined): (event: Event) => void {
  let isPagePressed = false;

  return (event) => {
    const element = host();
    if (!element) return;
    const path = event.composedPath();
    const isInside = path.includes(element);
    if (event.type === 'pointerdown') isPagePressed = !isInside;
    // A drag that began in the page ends there too, wherever the pointer is let go.
    if (isPagePressed && /^(pointer|mouse)up$/.test(event.type)) return;
    // Focus that leaves the page for the overlay is what springs a focus trap.
    if (isInside || (event as FocusEvent).relatedTarget === element) event.stopImmediatePropagation();
    if (!isInside) return;
    const standIn = new Event(event.type, { bubbles: event.bubbles, cancelable: true });
    // WebKit would run a default action for the stand-in too, and so toggle a <details> twice.
    standIn.preventDefault();
    originals.set(standIn, event);
    if (path[0] !== element) quietly(() => path[0]?.dispatchEvent(standIn));
  };
}

export function shieldRoot(root: ShadowRoot): void {
  for (const type of STOPPED_LATE.split(' '))
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
}
