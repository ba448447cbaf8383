import type { Scene } from '../capture/lead-up/lead-up.js';
import type { Origin } from '../capture/record.js';
import type { Config } from '../options/config.js';
import type { Capture } from '../report/capture.js';

/** A report in the making: one capture, as often as it came in one batch. */
export interface Draft extends Scene {
  capture: Capture;
  count: number;
  firstSeen: number;
  lastSeen: number;
  /** How many of them the app has caught since. */
  caught?: number;
  /** A page that was leaving has sent it to `carpout` already. */
  isLogged?: boolean;
  /** It occurred in an earlier page, which left it in the journal. */
  isEarlier?: boolean;
  /** The id of the raw report, if one was made. */
  rawId?: string | undefined;
  /** These are set once it has become a report. */
  id?: string;
  onCaught?(): void;
}

/** What the core hands to the rest. */
export interface Batch {
  drafts: Draft[];
  /** What was thrown, or what failed to load, for the drafts that have such a thing. */
  origins?: Map<Draft, Origin>;
  /** The options that they were captured under, by which they are judged. */
  config: Config;
  /** How many more there was no room for. */
  lost?: number;
}
