/** A captured capture to the stack half of a report. */

import type { Located, RawFrame } from '../maps/frames.js';
import type { Capture } from '../report/capture.js';
import { MAX_FRAMES } from '../report/limits.js';
import type { Frame, Report } from '../report/types.js';
import { judge, type Verdict } from '../stack/blame.js';
import { type Context, classifyAll } from '../stack/classify.js';
import { isExtension } from '../stack/packages.js';
import { parseStack } from '../stack/parse.js';

export interface Stacks extends Verdict, Pick<Report, 'framesCut'> {
  /** The frames of each cause. */
  causes: Frame[][];
  /** The blamed frame's served URL, source and path, for patterns to be tried on. They may hold secrets. */
  blamedAt: string[];
  notes: string[];
  /** Wholly inside a browser extension. */
  isForeign: boolean;
}

const NO_EVAL_POSITIONS =
  'The browser gives no file position for code run by eval. Where a bundler runs each module that way, ' +
  "choose a source map setting without eval, such as webpack's devtool: 'source-map'.";

/** The capture's own stack first, then each cause's. */
export function parseCapture(capture: Capture): Located[][] {
  const frames: Located[] = parseStack(capture.stack, capture.args);
  const { position, ownerStack } = capture;
  if (ownerStack) {
    // The owners stand where React took over: outside the component that is running, inside whoever began the render.
    const handover = frames.findIndex((frame) => frame.function.endsWith('runWithFiberInDEV'));
    frames.splice(handover < 0 ? frames.length : handover, 0, ...parseStack(ownerStack));
  }
  if (position && !frames.some((frame) => frame.url)) {
    frames.push({ function: '', ...position, ...(capture.original && { source: position.url }) });
  }
  return [frames, ...(capture.causes ?? []).map((cause): RawFrame[] => parseStack(cause.stack).slice(0, MAX_FRAMES))];
}

/** Keeps the innermost frames and, where the blamed one lies beyond them, that one in last place. */
function limitFrames({ frames, blame }: Verdict): Pick<Report, 'frames' | 'framesCut'> {
  if (frames.length <= MAX_FRAMES) return { frames };
  const kept = frames.slice(0, MAX_FRAMES);
  if (blame && !kept.includes(blame)) kept[MAX_FRAMES - 1] = blame;
  return { frames: kept, framesCut: frames.length - MAX_FRAMES };
}

export function assemble([own = [], ...causes]: Located[][], byCaller: boolean, context: Context): Stacks {
  const verdict = judge(classifyAll(own, context), byCaller, context.settings);
  const blamed = verdict.blame && own[verdict.frames.indexOf(verdict.blame)];
  const urls = own.map((frame) => frame.url).filter(Boolean);
  const passedEval = verdict.frames.some(
    (frame) => frame.package === 'eval' && !frame.line && (frame.why || !verdict.blame),
  );
  return {
    ...verdict,
    ...limitFrames(verdict),
    causes: causes.map((stack) => classifyAll(stack, context)),
    blamedAt: blamed ? [blamed.url, blamed.source ?? '', verdict.blame?.file ?? ''] : [],
    notes: passedEval ? [NO_EVAL_POSITIONS] : [],
    isForeign: urls.length > 0 && urls.every(isExtension),
  };
}
