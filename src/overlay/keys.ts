/** The two keys that work wherever the focus is: Alt+Shift+C and Escape. */
import { isShortcut } from '../core/hooks/input.js';
import type { View } from './state.js';

interface Parts extends Pick<View, 'state' | 'update' | 'toggle'> {
  host(): Element | undefined;
  focusInside(): void;
}

/** Returns a listener that says whether it has taken the event, which the page then does not hear. */
export function createKeys({ state, host, update, toggle, focusInside }: Parts): (event: KeyboardEvent) => boolean {
  let focusBefore: HTMLElement | null = null;
  /** Some dialogs close as Escape is let go. */
  let isEscapeTaken = false;

  function toggleAndFocus(): void {
    const isInside = document.activeElement === host();
    if (!state.isOpen && !isInside) focusBefore = document.activeElement as HTMLElement | null;
    toggle(!state.isOpen, !state.isOpen);
    if (state.isOpen) focusInside();
    else if (isInside) {
      focusBefore?.focus?.();
      focusBefore = null;
    }
  }

  return (event) => {
    const isDown = event.type === 'keydown';
    const isEscape = event.key === 'Escape' && !event.isComposing;
    if (isEscape && isDown && !event.repeat) isEscapeTaken = state.isOpen;
    if (!(isEscape ? isEscapeTaken : isDown && isShortcut(event))) return false;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!isDown || event.repeat) return true;
    if (isEscape && state.search && host()?.shadowRoot?.activeElement?.matches('input')) update({ search: '' });
    else toggleAndFocus();
    return true;
  };
}
