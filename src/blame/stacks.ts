/** A capture's stacks: its own, its causes', and those of the calls that led to it. */

import type { Capture, Join } from '../report/capture.js';
import { MAX_FRAMES } from '../report/limits.js';
import { endpointAmong, isCallersOwn } from './endpoint.js';
import type { Located, RawFrame } from './maps/frames.js';
import { parseStack } from './parse.js';

export interface Stack {
  frames: Located[];
  /** How many of the frames were running. The others only await the work, or only began a framework's render. */
  running: number;
}

export interface Stacks {
  own: Stack;
  joins: (Stack & Join)[];
  causes: Located[][];
  /** The URL of the request that failed. */
  url?: string | undefined;
}

function split(frames: Located[], handover?: string): Stack {
  const isHandover = handover ? new RegExp(`(?:${handover})$`) : undefined;
  const end = frames.findIndex((frame) => frame.isAsync || isHandover?.test(frame.function));
  return { frames, running: end < 0 ? frames.length : end };
}

export function parseCapture(capture: Capture): Stacks {
  const { args, position, original, joins = [], causes = [] } = capture;
  const frames: Located[] = parseStack(capture.stack, args);
  if (position && !frames.some((frame) => frame.url)) {
    frames.push({ function: '', ...position, ...(original && { source: position.url }) });
  }
  return {
    url: capture.request?.url,
    own: split(frames, joins.find((join) => join.handover)?.handover),
    joins: joins
      .toSorted((a, b) => Number(!a.isAhead) - Number(!b.isAhead))
      .map((join) => ({ ...join, ...split(parseStack(join.stack)) })),
    causes: causes.map((cause) => parseStack(cause.stack).slice(0, MAX_FRAMES)),
  };
}

/** Maps the joined stacks only if they are needed, which `isAppAmong` tells from the running frames. */
export async function mapStacks(
  { own, joins, causes, url }: Stacks,
  locate: (frame: RawFrame) => Promise<Located>,
  isAppAmong: (frames: Located[]) => boolean,
): Promise<Stacks> {
  const mapAll = (frames: Located[]): Promise<Located[]> => Promise.all(frames.map(locate));
  const [frames = [], ...mappedCauses] = await Promise.all([own.frames, ...causes].map(mapAll));
  const needed = joins.length && (url || !isAppAmong(frames.slice(0, own.running))) ? joins : [];
  return {
    url,
    own: { ...own, frames },
    joins: await Promise.all(needed.map(async (join) => ({ ...join, frames: await mapAll(join.frames) }))),
    causes: mappedCauses,
  };
}

const marked = (frames: Located[], via: string): Located[] =>
  frames.map((frame, index) => (index ? frame : { ...frame, via }));

/** The stack that leads to the line that names the endpoint, unless the app's own error has a better line. */
function throughClient({ own, joins, url = '' }: Stacks, isApp: (frame: Located) => boolean): Located[] | undefined {
  const started = joins.filter(({ isAhead, handover }) => isAhead && !handover);
  // Where the first join is a call such as `json()`, it is reading the body that failed.
  const reading = started[0]?.via.endsWith('()') ? started.shift() : undefined;
  const requested = started.flatMap(({ frames, via }) => marked(frames, via));
  const index = endpointAmong(
    requested.map((frame) => (isApp(frame) ? frame : undefined)),
    url,
  );
  const inner = [
    ...own.frames.slice(0, own.running),
    ...(reading ? marked(reading.frames.slice(0, reading.running), reading.via) : []),
  ];
  const thrower = inner.find(isApp);
  const [passed, callers] = [requested.slice(0, index), requested.slice(index)];
  if (index < 0 || (thrower && isCallersOwn(thrower, callers, passed))) return undefined;
  const next = callers.findIndex(({ via }, at) => at && via);
  return [
    ...[...inner, ...passed].map((frame) => (isApp(frame) ? { ...frame, isPassed: true } : frame)),
    ...(next < 0 ? callers : callers.slice(0, next)),
  ];
}

/** One stack for the rules to run over: the capture's own, and as many joins as it takes to reach the app. */
export function joinStacks(stacks: Stacks, isAppAmong: (frames: Located[]) => boolean): Located[] {
  const { own, joins, url } = stacks;
  const toEndpoint = url && throughClient(stacks, (frame) => isAppAmong([frame]));
  if (toEndpoint) return toEndpoint;
  const joined = own.frames.slice(0, own.running);
  if (!joins.length || isAppAmong(joined)) return own.frames;
  for (const { frames, running, via, isAhead } of joins) {
    if (!isAhead && isAppAmong(own.frames)) break;
    if (isAppAmong([...joined, ...frames.slice(0, running)])) return [...joined, ...marked(frames, via)];
    joined.push(...marked(frames.slice(0, running), via));
  }
  return isAppAmong(own.frames)
    ? own.frames
    : [...own.frames, ...joins.flatMap(({ frames, via }) => marked(frames, via))];
}
