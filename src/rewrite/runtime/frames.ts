/** Finds the frame of a call in a stack. A name proves nothing, so this goes by the function's lines and its callers. */
import type { RawFrame } from '../../blame/maps/frames.js';

/** Where a call was, as it handed in its arguments. */
export interface Place {
  url: string;
  firstLine: number;
  lastLine: number;
  callers: RawFrame[];
}

/** A stack may have been cut: at V8's own limit, or near the one that Carp sets. */
const SHORTEST_LIMIT = 10;
const NEAR_OWN_LIMIT = 80;

/** Without the frames that only await them. */
export function running(frames: RawFrame[]): RawFrame[] {
  const end = frames.findIndex(({ isAsync }) => isAsync);
  return end < 0 ? frames : frames.slice(0, end);
}

export const isInFunction = ({ url, line }: RawFrame, place: Place): boolean =>
  url === place.url && line >= place.firstLine && line <= place.lastLine;

const isSame = (a: RawFrame, b: RawFrame | undefined): boolean =>
  !b || (a.url === b.url && a.line === b.line && a.column === b.column);

/** The index of the call's frame, from `from` on, or -1. Calls leave innermost first, so the first that fits is the one. */
export function indexOfCall(frames: RawFrame[], place: Place, from: number): number {
  const own = running(frames);
  const given = place.callers.filter(({ url }) => url);
  return own.findIndex((frame, index) => {
    if (index < from || !isInFunction(frame, place)) return false;
    const callers = own.slice(index + 1).filter(({ url }) => url);
    const mayBeCut = callers.length < given.length ? own.length >= SHORTEST_LIMIT : given.length >= NEAR_OWN_LIMIT;
    return (callers.length === given.length || mayBeCut) && callers.every((caller, at) => isSame(caller, given[at]));
  });
}

/** A guess that is good enough before any map is read, since a dev server has packages under this folder. */
export const isApps = (frame: RawFrame | undefined): boolean => !!frame?.url && !frame.url.includes('/node_modules/');
