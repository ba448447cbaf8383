/** Shared by the framework hooks. Their functions are named `__carp__`, so that they are never in a report's stack. */
import { type Remark, shared } from '../../host/shared.js';
import { cut } from '../../report/limits.js';

/** Calls `log`, and adds `remark` to whatever that gets recorded. With no reporter it only calls. */
export const remarking: <T>(remark: Remark, log: (...args: never[]) => T, args: unknown[], self?: unknown) => T = {
  __carp__<T>(remark: Remark, log: (...args: never[]) => T, args: unknown[], self?: unknown): T {
    const state = shared();
    const before = state.remark;
    state.remark = { ...remark, ...before };
    try {
      return Reflect.apply(log, self, args);
    } finally {
      state.remark = before;
    }
  },
}.__carp__;

/** Hands an error to the page as uncaught, which is what a framework does when it has no handler. */
export function uncaught(): (error: unknown) => void {
  return globalThis.reportError ?? console.error;
}

/** `names` are innermost first. */
export function componentTrail(names: string[]): string {
  return names.length ? cut(`Components: ${names.map((name) => `<${name}>`).join(' in ')}`, 2000) : '';
}
