/** The script tag: defines `Carp`, and installs it. In a worker, it reports to the page. */
import { carp, cluck, confess, croak, describer, report } from './api/light.js';
import { createReporter } from './api/reporter.js';
import { traced } from './api/traced.js';
import { reportToPage } from './capture/realms/workers.js';
import { guarded } from './host/guard.js';
import { shared } from './host/shared.js';
import type * as api from './index.js';
import { readAttributes } from './options/attributes.js';
import { fetchWhenIdle, restSource } from './script-rest.js';

const state = shared();
const isFirst = !state.reporter;
state.reporter ??= createReporter(restSource);
const { reporter } = state;
const { capture, clear, configure, flush, hide, importReports, install, reports, show, subscribe, uninstall } =
  reporter;

const Carp: typeof api = {
  ...{ capture, clear, configure, flush, hide, importReports, install, reports, show, subscribe, uninstall },
  ...{ carp, cluck, confess, croak, report, traced, shortmess: describer(true), longmess: describer(false) },
  exportReports: (format = 'json', id) => reporter.exportReports(format, id),
};
Object.assign(globalThis, { Carp });

guarded(() => {
  if (!globalThis.document) return reportToPage();
  if (isFirst) fetchWhenIdle();
  install(readAttributes(document.currentScript?.dataset ?? {}));
});
