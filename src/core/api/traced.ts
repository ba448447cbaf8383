import { guarded } from '../hooks/guard.js';
import type { AnyFunction } from '../hooks/intercept.js';
import { here } from '../hooks/stacks.js';
import { shared } from '../shared.js';

/** Returns `fn`, with its arguments shown in backtraces. Its name, length, properties and `this` are kept. */
export function traced<F extends ((...args: never[]) => unknown) | (abstract new (...args: never[]) => unknown)>(
  fn: F,
): F {
  if (typeof fn !== 'function') throw new TypeError('Carp: traced() takes a function.');
  const state = shared();

  // The name tells `stack/parse.ts` whose arguments these are. As an `apply` trap it gets (target, this, arguments),
  // and as a `construct` trap (target, arguments, new.target).
  const { __carp_traced__: trap } = {
    __carp_traced__(target: AnyFunction, second: unknown, third: unknown): object {
      const isConstruct = typeof third === 'function';
      const args = (isConstruct ? second : third) as unknown[];
      let hasReturned = false;
      state.unwound = undefined;
      state.calls.push({ target, args });
      // There is no `catch`: throwing again would move the position that the browser gives for `throw 'text'`.
      try {
        const result = isConstruct ? Reflect.construct(target, args, third) : Reflect.apply(target, second, args);
        hasReturned = true;
        return result;
      } finally {
        try {
          if (!hasReturned)
            state.unwound ??= { args: guarded(() => state.reporter?.tracedArguments()) ?? [], site: here() };
        } finally {
          state.calls.pop();
        }
      }
    },
  };

  return new Proxy(fn as AnyFunction, { apply: trap, construct: trap }) as unknown as F;
}
