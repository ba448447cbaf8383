/** The two ways in which Carp hooks into a page. Aborting the signal undoes both. */
import { attempt, guarded } from './guard.js';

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

export type AnyFunction = (...args: unknown[]) => unknown;

/** Stands in for a native function. It must be a method named `__carp__`: see `stack/parse.ts`. */
export type Traps = ProxyHandler<AnyFunction>;

/**
 * Wraps a method or constructor in a proxy, which keeps its name, length and properties. If someone has wrapped it
 * again by the time of the undo, the proxy stays in their chain and loses its traps.
 */
export function patch(owner: object | undefined, key: string, signal: AbortSignal, given: Traps): void {
  const methods = owner as Record<string, unknown> | undefined;
  const original = methods?.[key];
  if (!methods || typeof original !== 'function') return;
  const traps = { ...given };
  const proxy = new Proxy(original as AnyFunction, traps);
  const swap = (from: unknown, to: unknown): void => {
    // In WebKit, reading `window[key]` in a function this hot can still give what was there before.
    const present = Object.getOwnPropertyDescriptor(methods, key)?.value ?? methods[key];
    if (present === from) Reflect.set(methods, key, to);
    if (given.construct && original.prototype?.constructor === from) Reflect.set(original.prototype, 'constructor', to);
  };
  // A frozen owner refuses, and goes unwatched.
  swap(original, proxy);
  onAbort(signal, () => {
    delete traps.apply;
    delete traps.construct;
    swap(proxy, original);
  });
}

/** Likewise, for one half of an accessor. */
export function patchAccessor(
  owner: object | undefined,
  key: string,
  half: 'get' | 'set',
  signal: AbortSignal,
  traps: Traps,
): void {
  const halves = {
    get [half](): unknown {
      return owner && Object.getOwnPropertyDescriptor(owner, key)?.[half];
    },
    set [half](value: unknown) {
      Reflect.defineProperty(owner as object, key, { [half]: value });
    },
  };
  patch(halves, half, signal, traps);
}

/** Likewise, for a method that `owner` inherits. It calls whatever is inherited at the time. */
export function patchInherited(owner: object | undefined, key: string, signal: AbortSignal, traps: Traps): void {
  if (!owner) return;
  const parent = Object.getPrototypeOf(owner);
  const inherited = parent[key];
  const { __carp__: apply } = {
    __carp__: (_first: AnyFunction, self: unknown, args: unknown[]): unknown => traps.apply?.(parent[key], self, args),
  };
  // Undos run last to first, so this one finds the method put back, as a property of its own.
  onAbort(signal, () => Reflect.get(owner, key) === inherited && Reflect.deleteProperty(owner, key));
  patch(owner, key, signal, { apply });
}

/** Is given what the page's own call returned. The page gets what this returns, unless that is undefined. */
export type After<Result = unknown, Self = unknown> = (result: Result, args: unknown[], self: Self) => unknown;

/** Traps that call `after` once the page's own call has returned. */
export function afterCall<Result, Self>(after: After<Result, Self>): Traps {
  return {
    apply: {
      __carp__(native: AnyFunction, self: unknown, args: unknown[]): unknown {
        const result = Reflect.apply(native, self, args) as Result;
        return guarded(() => after(result, args, self as Self)) ?? result;
      },
    }.__carp__,
  };
}

/** Likewise, for a constructor. */
export function afterNew<Result extends object>(after: (made: Result, args: unknown[]) => void): Traps {
  return {
    construct: {
      __carp__(native: AnyFunction, args: unknown[], newTarget: object): object {
        const made: Result = Reflect.construct(native, args, newTarget as AnyFunction) as Result;
        guarded(() => after(made, args));
        return made;
      },
    }.__carp__,
  };
}
