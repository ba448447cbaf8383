import { listen } from './hooks.js';

const INPUT =
  'pointerdown pointerup pointercancel mousedown mouseup click dblclick auxclick contextmenu touchstart touchend ' +
  'keydown keyup keypress beforeinput input copy cut paste focus blur focusin focusout dragenter dragover drop';

export const isShortcut = ({ altKey, shiftKey, ctrlKey, metaKey, code }: KeyboardEvent): boolean =>
  altKey && shiftKey && !ctrlKey && !metaKey && code === 'KeyC';

/** The overlay comes late, but must hear its own events before any listener of the page does. This keeps its place. */
export function hearInputFirst(signal: AbortSignal, listener: (event: Event) => void): void {
  for (const type of INPUT.split(' ')) listen(window, type, signal, listener);
}
