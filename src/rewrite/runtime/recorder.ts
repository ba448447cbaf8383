import { shared } from '../../core/shared.js';
import type { RecordCapture } from '../../core/sources/record.js';
import type { Config } from '../../options/config.js';

interface Recorder extends Config {
  record: RecordCapture;
  tieToFailing(thrown: unknown): void;
}

/** From the page's own reporter. One of an older release has none, and the runtime then stays out. */
export const recorder = shared().reporter?.recorder as Recorder;
