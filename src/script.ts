/** The script tag: defines `Carp`, and installs it. In a worker, it reports to the page. */
import { reportToPage } from './capture/realms/workers.js';
import { guarded } from './host/guard.js';
import * as api from './index.js';
import { readAttributes } from './options/attributes.js';

Object.assign(globalThis, { Carp: { ...api } });

guarded(() => {
  if (globalThis.document) api.install(readAttributes(document.currentScript?.dataset ?? {}));
  else reportToPage();
});
