import { guarded } from '../core/hooks/guard.js';

export interface Listeners<T> {
  /** Returns a function that removes the listener. */
  add(listener: (value: T) => void): () => void;
  /** One listener's fault does not reach the others. */
  tell(value: T): void;
}

export function createListeners<T = void>(): Listeners<T> {
  const all = new Set<(value: T) => void>();
  return {
    add(listener) {
      all.add(listener);
      return () => all.delete(listener);
    },
    tell(value) {
      for (const listener of all) guarded(() => listener(value));
    },
  };
}
