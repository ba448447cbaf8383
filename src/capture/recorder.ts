import type { Settings } from '../options/options.js';
import type { Scrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';

/** The live objects behind an occurrence. They are let go when its batch closes. */
export interface Origin {
  thrown?: unknown;
  event?: Event;
}

/** What a source of trouble is given. */
export interface Recorder {
  settings: Settings;
  scrubber: Scrubber;
  /** True inside capture(), whose reports stay out of the console. */
  silent: boolean;
  /** Returns a function that marks the occurrence as handled. */
  record(capture: Capture, origin?: Origin): () => void;
}
