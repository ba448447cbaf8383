/** What the user chose in the overlay. It lives in localStorage, which can be read before the first report. */

import { config } from '../core/options/in-force.js';
import { chosen } from '../options/matches.js';
import { ownersOf } from '../options/project.js';
import { attempt } from '../platform/attempt.js';
import { isRecord } from '../platform/is-record.js';
import type { Report } from '../report/types.js';

export interface Preferences {
  /** `top-left`, `top-right`, `bottom-left` or `bottom-right`. */
  corner: string;
  /** Whether the user has moved the badge. Stored preferences may have a corner without this flag. */
  isMoved: boolean;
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

const UNCHOSEN: Preferences = {
  corner: 'bottom-right',
  isMoved: false,
  width: 860,
  height: 500,
  root: '',
  seenUntil: 0,
  library: {},
  muted: {},
  dismissed: {},
};
let current = UNCHOSEN;
let lastKey = KEY;
let lastRead: string | null | undefined;

const keyOf = (project: string): string => (project ? `${KEY}@${project}` : KEY);

/**
 * Reads again each time, since another tab may have chosen. Where storage is refused, memory serves.
 * A project starts from the choices that were made with none.
 */
export function preferences(): Preferences {
  const { project } = config.settings;
  const key = keyOf(project);
  const text = attempt(() =>
    ownersOf(project)
      .map((owner) => localStorage.getItem(keyOf(owner)))
      .findLast(Boolean),
  );
  // An app may clear localStorage, which takes nothing from memory.
  if (key !== lastKey || (text && text !== lastRead)) {
    [lastKey, lastRead] = [key, text];
    const stored: unknown = attempt(() => JSON.parse(text as string));
    const sound = Object.entries(isRecord(stored) ? stored : {}).filter(
      ([name, value]) => value && typeof value === typeof UNCHOSEN[name as keyof Preferences],
    );
    current = { ...UNCHOSEN, ...Object.fromEntries(sound) };
  }
  return current;
}

export function prefer(change: Partial<Preferences>): void {
  current = { ...preferences(), ...change };
  attempt(() => localStorage.setItem(lastKey, JSON.stringify({ version: 1, ...current })));
}

/** `undefined` takes a choice back. */
export function choose(table: 'library' | 'muted' | 'dismissed', keys: string[], choice?: boolean): void {
  const entries = [...Object.entries(preferences()[table]), ...keys.map((key) => [key, choice])];
  prefer({ [table]: Object.fromEntries(entries.slice(-MAX_CHOICES)) });
}

export function cornerOf(): string {
  const { corner, isMoved } = preferences();
  return isMoved || corner !== UNCHOSEN.corner ? corner : config.settings.position;
}

/** The user's choice on muting this report, if there is one. A stored mute may be under the report's id. */
export function muteChoice({ group, id }: Report, { muted }: Preferences): boolean | undefined {
  return chosen(muted, group) ?? chosen(muted, id);
}
