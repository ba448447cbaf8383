/**
 * What rewritten code and the runtime in the page agree on. The code reaches the runtime only through this global, and
 * works without it, so a function still runs in a worker or from its own text.
 */
export const RUNTIME = 'globalThis.__carp__';

/** Whether a function can be suspended, and whether it can tell the runtime each time. */
export type Kind = 'plain' | 'suspends' | 'suspends unseen';

/** Stands in for a parameter's name, for the object that was destructured. Its other keys may show a misspelt one. */
export const OTHER_KEYS = '...';

/** A function, as its own code describes it. */
export type Site = [
  /** Tells it from the other functions of its file. */
  key: string,
  /** How far it reaches from the line that calls the runtime: down if positive, and else up. */
  lines: number,
  kind: Kind,
  /** Each ends with a parameter's name, after the keys that it was destructured from. */
  ...parameters: string[],
];

/** The time at which a call began, with what it is throwing, if anything. */
export type Entered = number | undefined | [time: number | undefined, thrown: unknown];

/** What the global holds. */
export interface Helpers {
  /**
   * Rises when something happens that a report may follow from. A function that sees it change between its start and
   * its end was on the stack then, and hands in its arguments.
   */
  time: number;
  /** A call has ended, or is about to wait. `site` is a `Site` joined by commas. */
  left(site: string, entered: Entered, values: unknown[]): void;
  /** A `catch` clause of the app has taken this. */
  took(thrown: unknown): void;
  /** These return what they are given, or a stand-in for it. */
  made<T>(error: T): T;
  threw<T>(thrown: T): T;
  /** It was read under a secret's name. */
  secret<T>(value: T): T;
  aborted<T>(reason: T): T;
  handler<T>(onRejected: T, owner?: unknown): T;
  step<T>(onFulfilled: T): T;
  returned<T>(promise: T): T;
  imported<T>(module: Promise<T>): Promise<T>;
  all<T>(promises: T): T;
  race<T>(promises: T): T;
  allSettled<T>(promises: T): T;
}
