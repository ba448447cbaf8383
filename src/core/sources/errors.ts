import { type Capture, positionOf } from '../../report/capture.js';
import { listen } from '../hooks/hooks.js';
import { config } from '../options/in-force.js';
import { shared } from '../shared.js';
import { fromThrown } from '../values/describe.js';
import type { RecordCapture } from './record.js';
import { isSilent } from './takers.js';

export function fromErrorEvent(event: ErrorEvent, source: string): Capture {
  const { error, filename, lineno, colno } = event;
  // Engines lead the text with "Uncaught" in their own ways. From a worker the text is all there is.
  const [, name = 'Error', text = ''] =
    /^(?:uncaught (?:exception: )?)?(?:(\w*Error): )?(.*)/is.exec(event.message) ?? [];
  const capture = fromThrown(error ?? text, 'fatal', source, config);
  if (error == null) capture.name = name;
  // For eval code WebKit gives the word "undefined" as the file.
  if (filename !== 'undefined') capture.position = positionOf(filename, lineno, colno);
  return capture;
}

/** `isEcho` says whether an event only repeats a worker's error that is recorded already. */
export function watchErrors(
  realm: typeof globalThis,
  record: RecordCapture,
  signal: AbortSignal,
  isEcho?: (event: ErrorEvent) => boolean,
): void {
  listen(realm, 'error', signal, (event: ErrorEvent) => {
    if (event.eventPhase !== Event.AT_TARGET || typeof event.message !== 'string' || isEcho?.(event)) return;
    // The error was thrown by a handler of the overlay, or inside a user's callback.
    if (shared().quiet) return;
    record(fromErrorEvent(event, 'uncaught'), { thrown: event.error, event });
    if (isSilent()) event.preventDefault();
  });
}
