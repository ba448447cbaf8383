/** The keys of a plain object to copy, in order. */
export type KeysOf = (value: object) => string[];

/** How a value is copied. */
export interface Manner {
  /** In characters. */
  size: number;
  keysOf: KeysOf;
  /** Whether an object may not be touched now. */
  mustWait(value: object): boolean;
}
