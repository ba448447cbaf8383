import type { Core, Runtime } from '../../core/runtime.js';
import { shared } from '../../core/shared.js';

/** Set before any of the runtime's other code runs. */
export let core: Core;

/** Returns false where the page's reporter is of another version. */
export function attach(runtime: Runtime): boolean {
  const { reporter } = shared();
  if (reporter) core = reporter.attach(runtime);
  return !!reporter;
}
