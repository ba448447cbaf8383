export { carp, cluck, confess, croak, report } from './api/light.js';
export { traced } from './api/traced.js';
export type { Listener } from './host/contract.js';
export type { ConsoleMethod, Options } from './options/options.js';
export type { Pattern, Redaction } from './redact/scrubber.js';
export type {
  Cause,
  Excerpt,
  FailedRequest,
  Format,
  Frame,
  Level,
  Page,
  Report,
  Selection,
  Step,
  Value,
} from './report/types.js';
export {
  capture,
  clear,
  configure,
  exportReports,
  flush,
  hide,
  importReports,
  install,
  reports,
  show,
  subscribe,
  uninstall,
} from './rest/functions.js';
export { longmess, shortmess } from './rest/messages.js';
