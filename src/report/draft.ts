import type { Capture } from './capture.js';
import type { Page, Step } from './types.js';

/** What surrounds a capture: the page, the steps that led up to it, and its place in this load. */
export interface Scene {
  /** Unique, so that what is replayed from the journal counts once. */
  op: string;
  sequence: number;
  trail: Step[];
  page: Page;
}

/** A report in the making: one capture, as often as it came in one batch. */
export interface Draft extends Scene {
  capture: Capture;
  count: number;
  firstSeen: number;
  lastSeen: number;
  /** How many of the occurrences the app has handled since. Any at all withdraw a caught report. */
  handled?: number | undefined;
  /** A page that was leaving has sent the draft to `carpout` already. */
  isLogged?: boolean;
  /** The fault occurred in an earlier page, which left it in the journal. */
  isEarlier?: boolean;
  /** The id of the raw report, if one was made. */
  rawId?: string | undefined;
  /** Set once the draft has become a report. */
  onHandled?(): void;
}
