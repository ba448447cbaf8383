import { listen } from '../hooks/hooks.js';
import { config } from '../options/in-force.js';
import { fromThrown } from '../values/describe.js';
import type { RecordCapture } from './record.js';
import { isSilent } from './takers.js';

export function watchRejections(realm: typeof globalThis, record: RecordCapture, signal: AbortSignal): void {
  const markHandled = new WeakMap<object, () => void>();
  listen(realm, 'unhandledrejection', signal, (event: PromiseRejectionEvent) => {
    // A promise library fires an event of its own, which may have these only in its `detail`.
    const { reason, promise } = 'reason' in event ? event : ((event as CustomEvent).detail ?? {});
    const capture = fromThrown(reason, 'fatal', 'rejection', config);
    const mark = record(capture, { thrown: reason, event });
    if (promise && mark) markHandled.set(promise, mark);
    if (isSilent()) event.preventDefault();
  });
  listen(realm, 'rejectionhandled', signal, (event: PromiseRejectionEvent) => markHandled.get(event.promise)?.());
}
