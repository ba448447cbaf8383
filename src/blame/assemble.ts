/** A capture's stacks to the stack half of a report. */

import type { Config } from '../options/config.js';
import { sourceFrame, viaAt } from '../report/describe.js';
import { MAX_FRAMES } from '../report/limits.js';
import type { Frame, Report } from '../report/types.js';
import type { Cited } from './citations.js';
import { classify, classifyAll } from './classify.js';
import type { Located } from './maps/frames.js';
import { isExtension } from './packages.js';
import { judge, sparingLibraries, type Verdict } from './rules.js';
import type { Stacks } from './stacks.js';
import { joinStacks } from './stacks.js';

export interface Judged extends Verdict, Pick<Report, 'framesCut'> {
  /** The frames of each cause. */
  causes: Frame[][];
  /** The blamed frame's served URL, source and path, for patterns to be tried on. They may hold secrets. */
  blamedAt: string[];
  notes: string[];
  cited?: Cited[];
  /** Wholly inside a browser extension. */
  isForeign: boolean;
}

const NO_EVAL_POSITIONS =
  'The browser gives no file position for code run by eval. Where a bundler runs each module that way, ' +
  "choose a source map setting without eval, such as webpack's devtool: 'source-map'.";

/** Keeps the innermost frames and, where the blamed one lies beyond them, that one in last place. */
function limitFrames({ frames, blame }: Verdict): Pick<Report, 'frames' | 'framesCut'> {
  if (frames.length <= MAX_FRAMES) return { frames };
  const kept = frames.slice(0, MAX_FRAMES);
  if (blame && !kept.includes(blame)) {
    const via = viaAt(frames.slice(MAX_FRAMES - 1), frames.indexOf(blame) - MAX_FRAMES);
    if (via) blame.via ??= via;
    kept[MAX_FRAMES - 1] = blame;
  }
  return { frames: kept, framesCut: frames.length - MAX_FRAMES };
}

/** Returns a test for whether the origin rule finds a frame of the app. */
export function appFinder(config: Config): (frames: Located[]) => boolean {
  return (frames) => {
    const { blame } = judge(
      frames.map((frame) => classify(frame, config)),
      false,
      config.settings,
    );
    return !!blame && !blame.library && !blame.wrapper;
  };
}

/** `byCaller` is unset unless one of Perl's functions made the capture. */
export function assemble(stacks: Stacks, byCaller: boolean | undefined, config: Config): Judged {
  const own = joinStacks(stacks, appFinder(config));
  const judged = judge(classifyAll(own, config), !!byCaller, config.settings);
  const verdict = byCaller === undefined ? sparingLibraries(judged) : judged;
  const origin = sourceFrame(verdict);
  const blamed = origin && own[verdict.frames.indexOf(origin)];
  const urls = own.map((frame) => frame.url).filter(Boolean);
  const passedEval = verdict.frames.some((frame) => frame.package === 'eval' && !frame.line && (frame.why || !origin));
  return {
    ...verdict,
    ...limitFrames(verdict),
    causes: stacks.causes.map((stack) => classifyAll(stack, config)),
    blamedAt: blamed ? [blamed.url, blamed.source ?? '', origin.file] : [],
    notes: passedEval ? [NO_EVAL_POSITIONS] : [],
    isForeign: urls.length > 0 && urls.every(isExtension),
  };
}
