import { guarded } from './guard.js';
import { onAbort } from './hooks.js';

const INPUT =
  'pointerdown pointerup pointercancel mousedown mouseup click dblclick auxclick contextmenu touchstart touchend ' +
  'keydown keyup keypress beforeinput input copy cut paste focus blur focusin focusout dragenter dragover drop';

/** The overlay comes late, but must hear its own events before any listener of the page does. This keeps its place. */
export function hearInputFirst(signal: AbortSignal, listener: (event: Event) => void): void {
  const types = INPUT.split(' ');
  const hear = (event: Event): void => guarded(() => listener(event));
  for (const type of types) window.addEventListener(type, hear, true);
  onAbort(signal, () => {
    for (const type of types) window.removeEventListener(type, hear, true);
  });
}
