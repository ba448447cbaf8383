/** The keys of a plain object to copy, in order. */
export type KeysOf = (value: object) => string[];

/** How a value is copied. */
export interface Manner {
  /** In characters. */
  size: number;
  keysOf: KeysOf;
  /** The text to show in place of a value that is not to be copied. */
  standIn(value: unknown): string | undefined;
}
