/**
 * What rewritten code and the runtime agree on. The code sends notes to one global function, and runs unchanged where
 * that function is missing.
 */
export const RUNTIME = '__carp__';

/** Stands in for a parameter's name, for the object that was destructured. Its other keys may show a misspelt one. */
export const OTHER_KEYS = '...';

/** Each inserted text lies between these two. They are white space to an engine, and no printer of code writes them. */
export const [TEXT_START, TEXT_END] = ['\f\v', '\v\f'];
/** Ends a text that closes an arrow function, since a mark after the brace would lie outside that function's text. */
export const ARROW_END = '\v\v}';

export type FunctionKind = 'plain' | 'async' | 'generator';

/** A rewritten function. A module holds the outlines of its functions as JSON texts, and a note names one by index. */
export type Outline = [
  /** The original file, and the parts of it that are this function's own body. See `NotedCall`. */
  file: string,
  spans: number[],
  name: string,
  kind: FunctionKind,
  /** The keys that the function reads of its parameters, as `state` and `group` in `app.state.group`. */
  keys: string[],
  /** Each ends with a parameter's name, after the keys that it was destructured from. */
  ...parameters: string[],
];

/** Stands in for the time of a call that can be suspended without a note, as by `for await`. */
export const UNTIMED = -1;

/** What a note can say of its value. The code goes on with that value, or with the stand-in that the runtime returns. */
export type Step =
  /** The value is the function from which a module reads the runtime's clock. */
  | 'loaded'
  /** A call has returned, or is about to wait. The note goes on with its outline's index, its time and its arguments. */
  | 'left'
  /** The value is being thrown out of a call. The note goes on as for `left`. */
  | 'failed'
  /** A `catch` clause of the app has taken the value. */
  | 'took'
  | 'made'
  | 'threw'
  /** The value was read under a secret's name. */
  | 'secret'
  /** The value was made from a secret, or read under a name that has innocent uses too. */
  | 'suspect'
  | 'aborted'
  /** The value is passed to `.catch()`. The note may go on with the object that has this method. */
  | 'handler'
  | 'step'
  | 'returned'
  | 'imported'
  | 'all'
  | 'race'
  | 'allSettled';

export type Note = [value: unknown, step: Step, ...more: unknown[]];

/** The global function. */
export type TakeNote = (note: Note, outlines: string[]) => unknown;

/** What a report says of an error that left the app's code, and was not heard of again. */
export const CAUGHT_NOTE = 'A library caught this, and nothing logged it.';
