/**
 * The one way in which Carp gets into a call of the page's. Only functions named `__carp__` then stand between the
 * page's own frames, and `stack/parse.ts` leaves those out. It has to be the name of a method: minifiers keep that,
 * and Firefox ignores a name that is set later.
 */

import { isBare } from '../../platform/is-native.js';
import { guarded } from './guard.js';

export type AnyFunction = (...args: unknown[]) => unknown;

/** What Carp does around a call. A fault in `before` or `after` never reaches the page. */
export interface Hook<Result = never, Self = never> {
  /** Runs first, and may change `args`. Returns `false` to skip the call, or a function to run as the call returns or throws. */
  before?(args: unknown[], self: Self): ((hasReturned: boolean) => void) | false | undefined;
  /** The caller gets what this returns, unless that is undefined. */
  after?(result: Result, args: unknown[], self: Self): unknown;
}

export interface Handler extends ProxyHandler<AnyFunction> {
  hook: Hook;
  /** Gives the function to call in place of the target. */
  inherited?(): AnyFunction;
}

/** A proxy calls its traps with the handler as `this`, so one set serves every hook. */
export const { __carp__: apply } = {
  __carp__(this: Handler, target: AnyFunction, self: unknown, args: unknown[]): unknown {
    const { before, after } = this.hook;
    const end = before && guarded(() => before(args, self as never));
    if (end === false) return undefined;
    let hasReturned = false;
    // There is no `catch`: throwing again would move the position that the browser gives for the error.
    try {
      const result = Reflect.apply(this.inherited?.() ?? target, self, args);
      hasReturned = true;
      return (after && guarded(() => after(result as never, args, self as never))) ?? result;
    } finally {
      end?.(hasReturned);
    }
  },
};

const { __carp__: construct } = {
  __carp__(this: Handler, target: AnyFunction, args: unknown[], newTarget: object): object {
    const made = Reflect.construct(target, args, newTarget as AnyFunction);
    return apply.call({ hook: this.hook }, () => made, undefined, args) as object;
  },
};

/** A proxy prints as a function with no name. Tools such as Sentry take that for a polyfill, and leave it alone. */
const get = (target: AnyFunction, key: string | symbol): unknown =>
  key === 'toString' && isBare(target) ? () => target.toString() : Reflect.get(target, key);

export const handlerOf = (hook: Hook): Handler => ({ hook, apply, construct, get });

/** A new function that calls `target` inside `hook`. With no hook, it is how a function of Carp's gets `callerStack()`. */
export function intercept<F extends (...args: never[]) => unknown>(target: F, hook: Hook = {}): F {
  return {
    __carp__(this: unknown, ...args: unknown[]): unknown {
      return apply.call({ hook }, target as unknown as AnyFunction, this, args);
    },
  }.__carp__ as unknown as F;
}

/** The frames outside the innermost interception. Firefox names a closure inside one `__carp__/<`. */
export function outsideHook(stack: string): string {
  return stack.slice(stack.lastIndexOf('\n', stack.search(/__carp__(?![\w/])/)) + 1);
}
