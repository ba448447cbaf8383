/** The two ways in which Carp hooks into a page. Aborting the signal undoes both. */

import { attempt } from '../../platform/attempt.js';
import { guarded } from './guard.js';
import { type AnyFunction, type Hook, handlerOf } from './intercept.js';

const undos = new WeakMap<AbortSignal, (() => void)[]>();

/** One listener serves all of a signal's undos, since adding one takes time in proportion to those before it. */
export function onAbort(signal: AbortSignal, undo: () => void): void {
  if (undos.get(signal)?.push(undo)) return;
  const all = [undo];
  undos.set(signal, all);
  signal.addEventListener('abort', () => all.reverse().forEach(attempt));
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

/**
 * Wraps a method or a constructor in a proxy, which keeps its name, length and properties. `part` names one half of an
 * accessor instead. If someone has wrapped it again by the time of the undo, the proxy stays in their chain and does
 * nothing.
 */
export function patch(
  owner: object | undefined,
  key: string,
  signal: AbortSignal,
  hook: Hook,
  part: 'value' | 'get' | 'set' = 'value',
): void {
  if (!owner) return;
  const isMethod = part === 'value';
  // In WebKit, reading `window[key]` in a function this hot can still give what was there before.
  const present = (): unknown =>
    Object.getOwnPropertyDescriptor(owner, key)?.[part] ?? (isMethod && Reflect.get(owner, key));
  const original = present();
  if (typeof original !== 'function') return;
  const handler = handlerOf(hook);
  // A tool that wraps the inherited method later must see these calls too.
  if (!Object.hasOwn(owner, key)) handler.inherited = () => Object.getPrototypeOf(owner)[key];
  const proxy = new Proxy(original as AnyFunction, handler);
  // A frozen owner refuses, and goes unwatched.
  const swap = (from: unknown, to: unknown): void => {
    if (isMethod) Reflect.set(owner, key, to);
    else Reflect.defineProperty(owner, key, { [part]: to });
    if (original.prototype?.constructor === from) Reflect.set(original.prototype, 'constructor', to);
  };
  swap(original, proxy);
  onAbort(signal, () => {
    handler.hook = {};
    if (present() !== proxy) return;
    if (handler.inherited) Reflect.deleteProperty(owner, key);
    else swap(proxy, original);
  });
}
