import type { Config } from '../options/config.js';
import type { Capture } from '../report/capture.js';

/** The live objects behind an occurrence. They are let go when its batch closes. */
export interface Origin {
  thrown?: unknown;
  /** The element or socket that failed. */
  held?: unknown;
  event?: Event;
  /** The arguments of a console call. */
  logged?: unknown[];
  /** The capture is what a framework says about the latest error, and becomes this note on it. */
  noteOnLatest?: string;
  /** A framework logged it for the app. If that cancels its event too, the app has still not handled it. */
  isCrash?: boolean;
  /** A framework is trying what may fail again, and will throw the error itself if nothing catches it. */
  isRehearsal?: boolean;
}

/** What a source of trouble is given. */
export interface Recorder extends Config {
  /** True inside capture(), whose reports stay out of the console. */
  silent: boolean;
  /** The latest URLs that Carp itself has fetched. */
  ownRequests?: string[];
  addStep?(kind: string, text: string): void;
  /** Returns a function to call if the app catches this occurrence later. */
  record(capture: Capture, origin?: Origin): () => void;
}
