import { listen } from '../host/hooks.js';
import type { Recorder } from './recorder.js';
import { fromThrown } from './values/describe.js';

export function watchRejections(realm: typeof globalThis, recorder: Recorder, signal: AbortSignal): void {
  const markHandled = new WeakMap<object, () => void>();
  listen(realm, 'unhandledrejection', signal, (event: PromiseRejectionEvent) => {
    const { reason, promise } = event;
    const capture = fromThrown(reason, 'fatal', 'rejection', recorder);
    const mark = recorder.record(capture, { thrown: reason, event });
    if (promise && mark) markHandled.set(promise, mark);
    if (recorder.silent) event.preventDefault();
  });
  listen(realm, 'rejectionhandled', signal, (event: PromiseRejectionEvent) => markHandled.get(event.promise)?.());
}
