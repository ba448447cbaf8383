import { later } from '../../platform/natives.js';
import { remember } from '../../platform/remember.js';
import { scrubDeep } from '../../redact/deep.js';
import type { Capture } from '../../report/capture.js';
import { noteSite, tie } from '../call-sites/site.js';
import { listen, patch } from '../hooks/hooks.js';
import { config } from '../options/in-force.js';
import { justFailed } from '../requests/named.js';
import { watchConsole } from '../sources/console.js';
import { fromErrorEvent, watchErrors } from '../sources/errors.js';
import { loadError } from '../sources/loads.js';
import type { RecordCapture } from '../sources/record.js';
import { watchRejections } from '../sources/rejections.js';
import { raiseStackLimit } from '../sources/stack-limit.js';
import { read, urlOf } from '../values/inspect.js';

/**
 * The key of a message from Carp in a worker to Carp in the page. Its value is a capture, with a `serial` beside it.
 * Null with such a serial says that the worker has caught that one after all, and null alone is hello.
 */
const ENVELOPE = 'carp-overlay';
const MAX_AWAITED = 500;

/** In a dedicated worker: sends its errors, rejections and warnings to the page. */
export function reportToPage(): void {
  const scope = globalThis as typeof globalThis & { DedicatedWorkerGlobalScope?: unknown };
  if (!scope.DedicatedWorkerGlobalScope) return;
  const send = (capture: Capture | null, serial?: number): void => postMessage({ [ENVELOPE]: capture, serial });
  let sent = 0;
  const record: RecordCapture = (capture, { event } = {}) => {
    const serial = ++sent;
    const markHandled = (): void => send(null, serial);
    send(capture, serial);
    if (event) later(() => event.defaultPrevented && markHandled());
    return () => event?.defaultPrevented || markHandled();
  };
  const { signal } = new AbortController();
  send(null);
  raiseStackLimit(scope, signal);
  for (const watch of [watchErrors, watchRejections, watchConsole]) watch(scope, record, signal);
}

const signature = ({ message, filename, lineno }: ErrorEvent): string => `${message}${filename}${lineno}`;
let latestError = '';

/** A worker's error is fired at the worker and then, unless cancelled, once more at the window. */
export function isWorkerEcho(event: ErrorEvent): boolean {
  return event.error == null && signature(event) === latestError;
}

/** These listeners are the worker's first, and last as long as it does, so that the app never sees an envelope. */
function adopt(worker: Worker, url: string, record: RecordCapture): void {
  const { signal } = new AbortController();
  let reportsItself = false;
  const marks = new Map<string, (() => void) | undefined>();
  listen(worker, 'message', signal, (event: MessageEvent) => {
    const capture = read(event.data, ENVELOPE) as Capture | null | undefined;
    // The message may tell of a request of the worker's, for the same URL as one of the page's.
    if (capture === undefined) return justFailed.clear();
    event.stopImmediatePropagation();
    reportsItself = true;
    const serial = String(event.data.serial);
    if (!capture) return marks.get(serial)?.();
    const notes = [...(capture.notes ?? []), 'In a worker.'];
    const mark = record({ ...scrubDeep(capture, config.scrubber), notes });
    if (capture.level === 'fatal') remember(marks, serial, MAX_AWAITED, () => mark);
  });
  listen(worker, 'error', signal, (event: ErrorEvent) => {
    latestError = signature(event);
    if (!event.message) record(loadError('Failed to load worker', url), { held: worker });
    else if (!reportsItself) record(fromErrorEvent(event, 'worker'), { event });
  });
}

/** In the page: hears its workers. */
export function watchWorkers(realm: typeof globalThis, record: RecordCapture, signal: AbortSignal): void {
  patch(realm, 'Worker', signal, {
    after(worker: Worker, [url]) {
      tie(worker, noteSite('Worker'));
      adopt(worker, urlOf(url), record);
    },
  });
}
