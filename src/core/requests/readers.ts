/**
 * A client may make an error that holds nothing of its request: it reads a bad status, or a text that it then parses.
 * The evidence is that the function which has just read the response is the one that throws, and for that reason.
 */

import { attempt } from '../../platform/attempt.js';
import type { Site } from '../call-sites/site.js';
import { onlyPlace, requestOf } from '../call-sites/site.js';
import { keepForTurn } from '../call-sites/turns.js';
import { innermostFrames } from '../values/stack-text.js';
import { failing } from './failing.js';
import { statedBy } from './named.js';

export interface Reading {
  site: Site;
  /** The stack of the call that read the response. */
  stack: string;
  /** Unset where it was the status that was read. */
  text?: string;
  during?: typeof failing;
}

const MAX_READINGS = 100;
/** A stack does not say where a function ends. Two anonymous ones have the same name, but are seldom this close. */
const NEAR_LINES = 15;
const NEAR_COLUMNS = 400;

const readings = new Set<Reading>();

export function noteReading(reading: Reading): void {
  if (readings.size < MAX_READINGS) keepForTurn(readings, { ...reading, during: failing });
}

function isInOneFunction(reader: string, thrower: string): boolean {
  const [[, name, line, column] = []] = innermostFrames(reader);
  const frames = innermostFrames(thrower);
  const isNear = (frame: RegExpExecArray): boolean =>
    frame[1] === name &&
    Math.abs(Number(frame[2]) - Number(line)) < NEAR_LINES &&
    Math.abs(Number(frame[3]) - Number(column)) < NEAR_COLUMNS;
  // Some engines list the constructor of an error's class first. WebKit drops a function that ends in `JSON.parse()`.
  return frames.slice(0, 2).some(isNear) || thrower.trim() === 'parse@[native code]';
}

/** The engine's own errors are bugs. An error that the code throws itself, having seen a bad status, is about that. */
export const BUG = /^(?:Type|Reference|Range|Syntax)Error$/;

/** Of several requests in flight through one function, a later frame may show which is meant. */
function sharesCaller({ site }: Reading, thrower: string): boolean {
  const caller = /[^\s(@]+:\d+(?=:\d+\)?$)/.exec(innermostFrames(thrower)[1]?.[0] ?? '');
  return site.some(({ stack }) => stack.includes(`${caller}:`));
}

/** With `isNow` the error is being thrown, in the reader's own task. */
export function requestReadBy(name: string, stack: string, error: unknown, isNow?: boolean): Site | undefined {
  const near = [...readings].filter(
    (reading) => (!isNow || reading.during === failing) && isInOneFunction(reading.stack, stack),
  );
  const isNamed = ({ site, text }: Reading): boolean =>
    text === undefined
      ? statedBy(error).includes(`${requestOf(site)?.status}`)
      : name === 'SyntaxError' && attempt(() => JSON.parse(text)) === undefined;
  const named = near.filter(isNamed);
  const fitting = named.length || BUG.test(name) ? named : near.filter(({ text }) => text === undefined);
  return onlyPlace(fitting) ?? onlyPlace(fitting.filter((reading) => sharesCaller(reading, stack)));
}
