/** Gives the arguments that rewritten functions handed in to their frames, once those frames are mapped. */
import type { Settings } from '../options/options.js';
import type { Capture, NotedCall, Stacked } from '../report/capture.js';
import { MAX_FRAMES } from '../report/limits.js';
import type { Located } from './maps/frames.js';
import { parseStack } from './parse.js';
import { projectPath } from './paths.js';
import type { Stacks } from './stacks.js';

function isInSpans({ line, column }: Located, spans: number[]): boolean {
  const distance = (at: number): number => line - Number(spans[at]) || column - Number(spans[at + 1]);
  return spans.some((_, at) => at % 4 === 0 && distance(at) >= 0 && distance(at + 2) <= 0);
}

function isFrameOf(frame: Located, { file, spans }: NotedCall, settings: Settings): boolean {
  if (frame.source === undefined || !isInSpans(frame, spans)) return false;
  const path = projectPath(frame.source, settings).replace(/^(?:\.*\/)+|\(index\)$/g, '');
  return `/${file}`.endsWith(`/${path}`) || (!path && file.endsWith('.html'));
}

function place(frames: Located[], { stack, calls }: Stacked, settings: Settings): Located[] {
  if (!calls) return frames;
  const found = new Map<number, NotedCall | undefined>();

  /** Pairs each function's frames with its calls in order, where their numbers leave no doubt. */
  function pair(
    among: [index: number, frame: Located][],
    all: NotedCall[],
    mayHaveMore: (call: NotedCall) => boolean,
  ): void {
    const keys = all.map(({ file, spans }) => file + spans);
    for (const key of new Set(keys)) {
      const own = all.filter((_, index) => keys[index] === key) as [NotedCall];
      const ownFrames = among.filter(([, frame]) => isFrameOf(frame, own[0], settings));
      if (own.length === ownFrames.length || (own.length > ownFrames.length && mayHaveMore(own[0])))
        for (const [order, [index]] of ownFrames.entries()) found.set(index, own[order]);
    }
  }

  const first = parseStack(stack.split('\n', calls.skipped).join('\n')).length;
  const awaiting = frames.findIndex(({ isAsync }) => isAsync);
  const numbered = [...frames.entries()];
  pair(numbered, calls.reached, () => false);
  // A call that is resumed later comes after those that were running, unless it is a generator's.
  pair(
    numbered.slice(first, awaiting < 0 ? undefined : awaiting).slice(0, MAX_FRAMES),
    calls.running,
    ({ isGenerator }) => !isGenerator,
  );
  return frames.map((frame, index) => {
    const call = found.get(index);
    // A function that is both traced and rewritten prints as a traced one.
    return call ? { ...frame, call: { args: call.args, parameters: call.parameters, ...frame.call } } : frame;
  });
}

export function withArguments(stacks: Stacks, capture: Capture, settings: Settings): Stacks {
  const { own, joins, causes } = stacks;
  return {
    ...stacks,
    own: { ...own, frames: place(own.frames, capture, settings) },
    joins: joins.map((join) => ({ ...join, frames: place(join.frames, join, settings) })),
    causes: causes.map((frames, index) => place(frames, capture.causes?.[index] as Stacked, settings)),
  };
}
