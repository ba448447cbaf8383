import type { Capture } from '../../report/capture.js';

/** The live objects behind an occurrence. They are let go when its batch closes. */
export interface Origin {
  thrown?: unknown;
  /** The element or socket that failed. */
  held?: unknown;
  event?: Event;
  /** The arguments of a console call, and its stack. */
  logged?: unknown[];
  callStack?: string;
  /** Set where it happened in a frame. */
  realm?: typeof globalThis;
}

/** What a source of trouble calls. It may return a function to call if the app handles this occurrence later. */
export type RecordCapture = (capture: Capture, origin?: Origin) => (() => void) | undefined;
