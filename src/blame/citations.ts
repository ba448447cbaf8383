/** Puts the places that a capture's notes cite into those notes. */

import type { Config } from '../options/config.js';
import type { Citation } from '../report/capture.js';
import { classify } from './classify.js';
import { endpointAmong } from './endpoint.js';
import type { Located, RawFrame } from './maps/frames.js';
import { parseStack } from './parse.js';

/** The words of a note, and the place that is to follow them, if one is known. */
export type Cited = [words: string, place: string];

/** The app's line comes behind those of the library that it called. */
const MAX_DEPTH = 40;

export async function cite(
  { words, stack, url }: Citation,
  locate: (frame: RawFrame) => Promise<Located>,
  config: Config,
): Promise<Cited> {
  const frames = await Promise.all(parseStack(stack).slice(0, MAX_DEPTH).map(locate));
  const own = frames.filter((frame) => !classify(frame, config).library);
  const place = own[url ? Math.max(0, endpointAmong(own, url)) : 0];
  // Without its code at hand, nothing shows that the file has such a line.
  return [words, place?.surroundings ? ` (${classify(place, config).file}:${place.line})` : ''];
}

/** Only the notes that Carp words itself cite anything. A framework's own may name the same components. */
const CITING = /^(?:Components: |`)/;

export function withPlaces(note: string, cited: Cited[]): string {
  if (!CITING.test(note)) return note;
  let [done, rest] = ['', note];
  for (const [words, place] of cited) {
    const end = rest.indexOf(words) + words.length;
    if (end < words.length) continue;
    done += rest.slice(0, end) + place;
    rest = rest.slice(end);
  }
  return done + rest;
}
