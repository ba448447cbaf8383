export { carp, cluck, confess, croak, report } from './core/api/light.js';
export { traced } from './core/api/traced.js';
export type { Listener } from './core/contract.js';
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
} from './functions.js';
export { longmess, shortmess } from './messages.js';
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
