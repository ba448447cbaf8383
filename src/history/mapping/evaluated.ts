/**
 * A micro-frontend loader fetches a script, and runs it through eval behind a prefix of its own. A `sourceURL` gives
 * the frames the file's URL, but their positions count the prefix, which cannot be seen from here.
 */

import type { RawFrame } from '../../blame/maps/frames.js';
import { remember } from '../../platform/remember.js';

export interface Evaluated {
  /** Takes a resource that the page asked for, as opposed to Carp. */
  noteResource(entry: PerformanceResourceTiming): void;
  noteFrame(frame: RawFrame): void;
  /** Whether a prefix may have moved the frame. */
  isMoved(frame: RawFrame): boolean;
}

const MAX_SCRIPTS = 5_000;

export function createEvaluated(): Evaluated {
  /** False for good once the browser itself has loaded the script. */
  const isEvaluated = new Map<string, boolean>();
  const suspect = (url: string): unknown => remember(isEvaluated, url, MAX_SCRIPTS, () => true);
  return {
    noteResource({ name, initiatorType }) {
      if (initiatorType === 'script' && suspect(name)) isEvaluated.set(name, false);
      if (/fetch|xml/.test(initiatorType)) suspect(name);
    },
    noteFrame(frame) {
      // This is V8's name for a nameless function in eval code.
      if (frame.function === 'eval' && frame.url.startsWith('http')) suspect(frame.url);
    },
    // qiankun's loader leaves `proxy` on the window, and its prefix has no line break.
    isMoved: ({ url, line }) => !!isEvaluated.get(url) && (line === 1 || !Object.hasOwn(globalThis, 'proxy')),
  };
}
