import { sharedOf } from '../../host/shared.js';
import { watchCallSites } from '../call-sites/call-sites.js';
import { watchElements } from '../call-sites/elements.js';
import { watchConsole } from '../console.js';
import { watchErrors } from '../errors.js';
import { watchReact } from '../frameworks/react.js';
import { watchVue } from '../frameworks/vue.js';
import { watchLoads } from '../loads.js';
import { watchPolicy } from '../policy.js';
import type { RecordCapture, Recorder } from '../recorder.js';
import { watchRejections } from '../rejections.js';
import { watchSockets } from '../sockets.js';
import { raiseStackLimit } from '../stack-limit.js';
import { type Realm, watchIframes } from './iframes.js';
import { isWorkerEcho, watchWorkers } from './workers.js';

/** A frame that loads Carp itself keeps its own reports. Both share one database, so recording twice would count twice. */
function forFrame(realm: Realm, recorder: Recorder): Recorder {
  const record: RecordCapture = (capture, origin) =>
    sharedOf(realm)?.reporter?.isListening() ? undefined : recorder.record(capture, { realm, ...origin });
  return Object.assign(Object.create(recorder), { record });
}

/** Attaches every source of trouble to a window, and to each same-origin frame in it. */
export function watchRealm(realm: Realm, recorder: Recorder, signal: AbortSignal): void {
  raiseStackLimit(realm, signal);
  watchConsole(realm, recorder, signal);
  // A server or a test runner without a DOM has only its console.
  if (!realm.document) return;
  const { trail, callSites = trail, bodies } = recorder.settings;
  if (trail || callSites || bodies) watchCallSites({ realm, notesSites: callSites, recorder }, signal);
  watchErrors(realm, recorder, signal, isWorkerEcho);
  watchWorkers(realm, recorder, signal);
  watchRejections(realm, recorder, signal);
  const expectLoad = watchLoads(realm, recorder, signal);
  watchReact(realm, signal);
  watchVue(realm, recorder, signal);
  watchSockets(realm, recorder, signal);
  watchPolicy(realm, recorder, signal);
  const expectFrame = watchIframes(realm, signal, (frame, frameSignal) =>
    watchRealm(frame, forFrame(frame, recorder), frameSignal),
  );
  watchElements(realm, callSites, signal, (element) =>
    element.localName === 'iframe' ? expectFrame() : expectLoad(element),
  );
}
