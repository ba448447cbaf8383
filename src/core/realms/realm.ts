import { watchCallSites } from '../call-sites/call-sites.js';
import { watchElements } from '../call-sites/elements.js';
import { watchReact } from '../frameworks/react.js';
import { watchVue } from '../frameworks/vue.js';
import { config } from '../options/in-force.js';
import { sharedOf } from '../shared.js';
import { watchConsole } from '../sources/console.js';
import { watchErrors } from '../sources/errors.js';
import { watchLoads } from '../sources/loads.js';
import { watchPolicy } from '../sources/policy.js';
import type { RecordCapture } from '../sources/record.js';
import { watchRejections } from '../sources/rejections.js';
import { watchSockets } from '../sources/sockets.js';
import { raiseStackLimit } from '../sources/stack-limit.js';
import { watchFields } from '../values/secrets.js';
import { type Realm, watchIframes } from './iframes.js';
import { isWorkerEcho, watchWorkers } from './workers.js';

/** A frame that loads Carp itself keeps its own reports. Both share one database, so recording twice would count twice. */
function forFrame(realm: Realm, record: RecordCapture): RecordCapture {
  return (capture, origin) =>
    sharedOf(realm)?.reporter?.isListening() ? undefined : record(capture, { realm, ...origin });
}

/** Attaches every source of trouble to a window, and to each same-origin frame in it. */
export function watchRealm(realm: Realm, record: RecordCapture, signal: AbortSignal): void {
  raiseStackLimit(realm, signal);
  watchConsole(realm, record, signal);
  // A server or a test runner without a DOM has only its console.
  if (!realm.document) return;
  const { trail, callSites, bodies } = config.settings;
  if (trail || callSites || bodies) watchCallSites({ realm, notesSites: callSites, record }, signal);
  watchFields(realm, signal);
  watchErrors(realm, record, signal, isWorkerEcho);
  watchWorkers(realm, record, signal);
  watchRejections(realm, record, signal);
  const expectLoad = watchLoads(realm, record, signal);
  watchReact(realm, signal);
  watchVue(realm, record, signal);
  watchSockets(realm, record, signal);
  watchPolicy(realm, record, signal);
  const expectFrame = watchIframes(realm, signal, (frame, frameSignal) =>
    watchRealm(frame, forFrame(frame, record), frameSignal),
  );
  watchElements(realm, callSites, signal, (element) =>
    element.localName === 'iframe' ? expectFrame() : expectLoad(element),
  );
}
