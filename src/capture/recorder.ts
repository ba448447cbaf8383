import type { Config } from '../options/config.js';
import type { Capture } from '../report/capture.js';

/** The live objects behind an occurrence. They are let go when its batch closes. */
export interface Origin {
  thrown?: unknown;
  event?: Event;
}

/** What a source of trouble is given. */
export interface Recorder extends Config {
  /** True inside capture(), whose reports stay out of the console. */
  silent: boolean;
  /** The latest URLs that Carp itself has fetched. */
  ownRequests?: string[];
  /** Returns a function that marks the occurrence as handled. */
  record(capture: Capture, origin?: Origin): () => void;
}
