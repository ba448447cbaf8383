import type { Report } from './types.js';

export interface Arrival {
  /** Mapped, or `pending`. */
  report: Report;
  /** The id that the report had while pending. */
  replaces?: string | undefined;
  /** Mapped, and the first of its id in this page load. */
  isNew?: boolean;
  /** The first of its id in this page load to be a fatal that is neither muted nor handled. */
  isNewFatal?: boolean;
  /** The report is to be written to the log now, which happens once. */
  isForLog?: boolean;
}

/** Adds a listener, and returns a function that removes it. */
export type Subscribe<T> = (listener: (value: T) => void) => () => void;

/** A page's history, for those who only follow it. */
export interface Feed {
  /** Oldest first, with up to `draftLimit` of the newest drafts as pending reports. */
  list(draftLimit: number): Report[];
  /** The reports that have occurred in this page load. */
  seen(): Report[];
  onArrival: Subscribe<Arrival>;
  /** A report has stopped being current, or has come again since. */
  onCurrent: Subscribe<Report>;
  /** Changes that come together are told as one. */
  onChange: Subscribe<void>;
}
