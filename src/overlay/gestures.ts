import { original } from './shield.js';

const ARROWS: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The direction of an arrow key. It takes the key, which would otherwise scroll. */
export function arrowOf(event: KeyboardEvent): [x: number, y: number] | undefined {
  const pressed = original(event);
  const arrow = ARROWS[pressed.key];
  if (arrow) pressed.preventDefault();
  return arrow;
}

export interface Drag {
  move(x: number, y: number): void;
  /** Called only if the pointer has moved. */
  end?(last: PointerEvent): void;
}

/** Less than this is a click with an unsteady hand. */
const THRESHOLD = 5;

/** Follows the pointer from a `pointerdown`. `move` gets the distance from where it began. */
export function drag(down: PointerEvent, { move, end }: Drag): void {
  const target = down.currentTarget as HTMLElement;
  const start = original(down);
  if (start.button) return;
  let last: PointerEvent | undefined;
  target.setPointerCapture(start.pointerId);
  target.onpointermove = (event) => {
    const [x, y] = [event.clientX - start.clientX, event.clientY - start.clientY];
    if (!last && Math.hypot(x, y) < THRESHOLD) return;
    last = event;
    move(x, y);
  };
  target.onpointerup = target.onpointercancel = () => {
    target.onpointermove = target.onpointerup = target.onpointercancel = null;
    if (last) end?.(last);
  };
}
