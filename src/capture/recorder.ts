import type { Config } from '../options/config.js';
import type { Capture } from '../report/capture.js';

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

/** May return a function to call if the app catches this occurrence later. */
export type RecordCapture = (capture: Capture, origin?: Origin) => (() => void) | undefined;

/** What a source of trouble is given. */
export interface Recorder extends Config {
  /** True inside capture(), whose reports stay out of the console. */
  silent: boolean;
  addStep?(kind: string, text: string): void;
  record: RecordCapture;
}
