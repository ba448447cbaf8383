/** What the user chose in the overlay. It lives in localStorage, which can be read before the first report. */
import { attempt } from '../host/guard.js';
import { isRecord } from '../report/is-record.js';

export interface Preferences {
  /** `top-left`, `top-right`, `bottom-left` or `bottom-right`. */
  corner: string;
  width: number;
  height: number;
  /** The project's folder, as the latest source map showed it. */
  root: string;
  /** Reports first seen up to this time have been on the screen. */
  seenUntil: number;
  /** Package name to whether it is treated as library. */
  library: Record<string, boolean>;
  /** Group, or report id, to whether the user muted or unmuted it. */
  muted: Record<string, boolean>;
  /** The fatals that the user has collapsed the panel on, each by its id, its group and the id of its words alone. */
  dismissed: Record<string, boolean>;
}

const KEY = 'carp-overlay:preferences';
const MAX_CHOICES = 2000;

let current: Preferences = {
  corner: 'bottom-right',
  width: 860,
  height: 500,
  root: '',
  seenUntil: 0,
  library: {},
  muted: {},
  dismissed: {},
};
let lastRead: string | null | undefined;

/** Reads again each time, since another tab may have chosen. Where storage is refused, memory serves. */
export function preferences(): Preferences {
  const text = attempt(() => localStorage.getItem(KEY));
  if (text && text !== lastRead) {
    lastRead = text;
    const stored: unknown = attempt(() => JSON.parse(text));
    const sound = Object.entries(isRecord(stored) ? stored : {}).filter(
      ([key, value]) => value && typeof value === typeof current[key as keyof Preferences],
    );
    current = { ...current, ...Object.fromEntries(sound) };
  }
  return current;
}

export function prefer(change: Partial<Preferences>): void {
  current = { ...preferences(), ...change };
  attempt(() => localStorage.setItem(KEY, JSON.stringify({ version: 1, ...current })));
}

export function choose(table: 'library' | 'muted' | 'dismissed', keys: string[], choice: boolean): void {
  const entries = [...Object.entries(preferences()[table]), ...keys.map((key) => [key, choice])];
  prefer({ [table]: Object.fromEntries(entries.slice(-MAX_CHOICES)) });
}

/** The user's choice for `key`, if there is one. A package may well be called "constructor". */
export function chosen(table: Record<string, boolean>, key: string): boolean | undefined {
  return typeof table[key] === 'boolean' ? table[key] : undefined;
}
