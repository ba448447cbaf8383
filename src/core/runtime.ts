/** How the core and the rewrite's runtime meet. The runtime is bundled apart, so it shares no module's state. */

import type { Config } from '../options/config.js';
import type { Scrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';
import type { Level, Value } from '../report/types.js';
import type { Origin, RecordCapture } from './sources/record.js';
import type { Manner } from './values/manner.js';

/** What the core calls in the runtime. */
export interface Runtime {
  /** Adds to each capture, before repeats are counted. */
  onRecord(capture: Capture, origin: Origin): void;
  /** Adds to the first capture of its kind in a batch. */
  onDraft(capture: Capture): void;
  /** A response's body could not be read or parsed. `stack` is that of the call that asked for the body. */
  onBadBody(error: unknown, stack: string): void;
}

/** What the runtime uses of the core. */
export interface Core {
  /** The options in force, at any time. */
  config: Config;
  record: RecordCapture;
  /** Ties an error that is being thrown to the failed request that the page is dealing with, if there is one. */
  tieToFailing(thrown: unknown): void;
  fromThrown(value: unknown, level: Level, source: string, config: Config): Capture;
  snapshotter(scrubber: Scrubber, typed: Set<string>, manner: Manner): (value: unknown) => Value;
}

export let runtime: Runtime | undefined;

export function setRuntime(given: Runtime): void {
  runtime = given;
}
