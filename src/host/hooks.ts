/** The two ways in which Carp hooks into a page. Aborting the signal undoes both. */
import { attempt, guarded } from './guard.js';

export function onAbort(signal: AbortSignal, undo: () => void): void {
  signal.addEventListener('abort', () => attempt(undo));
}

/** Listens in the capture phase, where the page cannot stop the event first and load errors pass by. */
export function listen<E extends Event>(
  target: EventTarget,
  type: string,
  signal: AbortSignal,
  listener: (event: E) => void,
): void {
  target.addEventListener(type, (event) => guarded(() => listener(event as E)), { capture: true, signal });
}

export type AnyFunction = (...args: unknown[]) => unknown;

/**
 * Wraps a method in a proxy, which keeps its name, length and properties. If someone has wrapped it again by the
 * time of the undo, the proxy stays in their chain and loses its traps.
 *
 * A trap must be a function named `__carp__`: see `stack/parse.ts`.
 */
export function patch(owner: object, key: string, signal: AbortSignal, traps: ProxyHandler<AnyFunction>): void {
  const methods = owner as Record<string, unknown>;
  const original = methods[key];
  if (typeof original !== 'function') return;
  const proxy = new Proxy(original as AnyFunction, traps);
  // A frozen owner refuses, and goes unwatched.
  Reflect.set(methods, key, proxy);
  onAbort(signal, () => {
    delete traps.apply;
    delete traps.construct;
    if (methods[key] === proxy) methods[key] = original;
  });
}

/** `document.open()` drops every listener of the window and the document. A new root element tells of it. */
export function onRewrite(signal: AbortSignal, listener: () => void): void {
  // A script that a test tool injects runs before there is any root.
  let root: Element | null = document.documentElement;
  const observer = new MutationObserver(() => {
    root ??= document.documentElement;
    if (root !== document.documentElement) guarded(listener);
  });
  observer.observe(document, { childList: true });
  onAbort(signal, () => observer.disconnect());
}
