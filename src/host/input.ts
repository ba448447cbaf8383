import { listen } from './hooks.js';

const INPUT =
  'pointerdown pointerup pointercancel mousedown mouseup click dblclick auxclick contextmenu touchstart touchend ' +
  'keydown keyup keypress beforeinput input copy cut paste focus blur focusin focusout dragenter dragover drop';

/** The overlay comes late, but must hear its own events before any listener of the page does. This keeps its place. */
export function hearInputFirst(signal: AbortSignal, listener: (event: Event) => void): void {
  for (const type of INPUT.split(' ')) listen(window, type, signal, listener);
}
