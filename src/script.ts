/** The script tag: defines `Carp`, and installs it. In a worker, `carp.js` reports to the page. */
import { carp, cluck, confess, croak, describer, report } from './core/api/light.js';
import { realmReporter } from './core/api/reporter.js';
import { traced } from './core/api/traced.js';
import { fault, guarded } from './core/hooks/guard.js';
import { readAttributes } from './core/options/attributes.js';
import { reportToPage } from './core/realms/workers.js';
import { isOutsider, shared } from './core/shared.js';
import type * as api from './index.js';
import { fetchWhenIdle, restSource } from './load-rest.js';

/** Whether this is `carp.js`. `build/link.ts` defines it. */
declare const HAS_REST: boolean;

const isFirst = !shared().reporter && !isOutsider();
const reporter = realmReporter(restSource);

const Carp: typeof api = {
  capture: reporter.capture,
  clear: reporter.clear,
  configure: reporter.configure,
  flush: reporter.flush,
  hide: reporter.hide,
  importReports: reporter.importReports,
  install: reporter.install,
  reports: reporter.reports,
  show: reporter.show,
  subscribe: reporter.subscribe,
  uninstall: reporter.uninstall,
  exportReports: (format = 'json', id) => reporter.exportReports(format, id),
  ...{ carp, cluck, confess, croak, report, traced, shortmess: describer(true), longmess: describer(false) },
};
if (!isOutsider()) Object.assign(globalThis, { Carp });

guarded(() => {
  if (!globalThis.document) return HAS_REST ? reportToPage() : fault('In a worker, load carp.js.');
  if (isFirst) fetchWhenIdle();
  reporter.install(readAttributes(document.currentScript?.dataset ?? {}));
});
