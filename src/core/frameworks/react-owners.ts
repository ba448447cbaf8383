/** React notes where each element was written, on its fiber. This reads that, from outside React. */

import { read, readText } from '../values/inspect.js';
import { framesOf } from '../values/stack-text.js';

export interface Fiber {
  tag?: number;
  type?: unknown;
  elementType?: unknown;
  return?: Fiber | null;
  alternate?: Fiber | null;
  memoizedProps?: unknown;
  /** From React 19.1 on. A server component's record has the same two without their prefixes. */
  _debugStack?: Error | null;
  _debugOwner?: Fiber | null;
  debugStack?: Error | null;
  owner?: Fiber | null;
  /** Up to React 18, from the JSX compiler. */
  _debugSource?: { fileName: string; lineNumber: number; columnNumber?: number } | null;
}

const MAX_OWNERS = 8;
/** The `tag` of a `memo` that has a fiber apart from that of the component in it. */
const MEMO = 14;
/** React calls each component through a function of this name. All outside it is React's own. */
const BOTTOM_FRAME = /\n.*react.stack.bottom.frame/;

/** The stack on which a fiber's element was made. */
const madeAt = (fiber: Fiber): string =>
  framesOf(fiber._debugStack ?? fiber.debugStack).split(BOTTOM_FRAME, 1)[0] ?? '';

/** The line that made a fiber's element, then the line that made the component around that, and so on. */
export function ownersOf(fiber: Fiber | null | undefined): string {
  const stacks: string[] = [];
  for (let node = fiber; node && stacks.length < MAX_OWNERS; node = node._debugOwner ?? node.owner) {
    stacks.push(madeAt(node));
  }
  return stacks.join('\n').trim() && stacks.join('\n');
}

export function ownersOfElement(element: object): string {
  const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
  if (!key) return '';
  // React renders into two fibers by turns, and the element points at one of them for good. Its props are kept fresh.
  const first = read(element, key) as Fiber | undefined;
  const fiber =
    first?.memoizedProps === read(element, key.replace('Fiber', 'Props')) ? first : (first?.alternate ?? first);
  return ownersOf(fiber) || sourceOf(fiber);
}

/** The line of a host element such as `div` under React 18, as a stack of one frame. The mapper knows it by its name. */
export function sourceOf(fiber: Fiber | null | undefined): string {
  const source = typeof fiber?.type === 'string' && fiber._debugSource;
  return source ? `    at <${fiber.type}> (${source.fileName}:${source.lineNumber}:${source.columnNumber ?? 1})` : '';
}

const nameOf = (line: string): string =>
  /^(?:\s*at (?:new )?)?(?:[^\s@]*\/)?([\w$.]+)(?: \(|@|$)/.exec(line)?.[1] ?? '';
const hasPosition = (line: string): boolean => /:[1-9]\d*:\d+\)?$/.test(line);

/** The lines of a component stack without those of host elements. */
const componentLines = (stack: string): string[] =>
  stack.split('\n').filter((line) => hasPosition(line) || /^[A-Z]/.test(nameOf(line)));

/** React Refresh gives a nameless component a name such as `_c11`. */
const isTelling = (name: string): boolean => !/^(?:_c\d*)?$/.test(name);

export const componentNames = (stack: string): string[] => componentLines(stack).map(nameOf).filter(isTelling);

/** The components around a fiber, innermost first. Fibers also have the `displayName` of a `forwardRef` or a `memo`. */
export function componentsAround(fiber: Fiber | null | undefined): { name: string; stack(): string }[] {
  const all: ReturnType<typeof componentsAround> = [];
  for (let node = fiber; node; node = node.return) {
    const { elementType, type } = node;
    const render = typeof type === 'function' ? type : (read(type, 'render') ?? read(type, 'type'));
    // React keeps this one behind a getter of its own.
    const given = (elementType as { displayName?: string } | null)?.displayName;
    const own = node;
    const name = `${given ?? readText(render, 'name')}`;
    // A `memo` and the component in it have one name, and only the outer was written by the app.
    if (node.tag === MEMO && name === all.at(-1)?.name) all.pop();
    if (render) all.push({ name, stack: () => madeAt(own) });
  }
  return all.filter(({ name }) => isTelling(name));
}

/**
 * React finds a component's position by making it throw, which one with no props and no hooks does not. The stack is
 * then of no use, as its next frame is the parent's.
 */
export function placed(stack: string): string {
  const lines = componentLines(stack);
  return hasPosition(lines[0] ?? '') ? lines.join('\n') : '';
}
