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

/** Further out, they are a framework's own. */
const MAX_COMPONENTS = 8;

/** `names` are innermost first. */
export function componentTrail(names: string[]): string {
  const shown = names.slice(0, MAX_COMPONENTS).map((name) => `<${name}>`);
  return names.length ? cut(`Components: ${shown.join(' in ')}${names.length > shown.length ? ' …' : ''}`, 2000) : '';
}
