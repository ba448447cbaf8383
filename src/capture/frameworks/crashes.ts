/**
 * A crash that a framework catches and logs on the app's behalf is still a crash, and what the framework says about it
 * is no report of its own.
 */

import { guarded } from '../../host/guard.js';
import { shared } from '../../host/shared.js';
import type { Capture } from '../../report/capture.js';
import { afterRejections } from '../call-sites/turns.js';
import type { Origin, Recorder } from '../recorder.js';
import { fromThrown } from '../values/describe.js';
import { wordsOf } from '../values/inspect.js';

/** What Vue and SvelteKit log just before they throw the error or log it. */
const FOREWORD = /^\[Vue warn\]: (Unhandled error.*)|(The next HMR update will cause the page to reload)/;

/** Tried on the first argument and the stack of a `console.error` call: Angular, Nuxt, Vue, SvelteKit, React Router. */
const CRASH =
  /^ERROR\n[\s\S]*handleError|^\[nuxt\] error caught|\blogError\b[\s\S]*handleError|\/\.svelte-kit\/generated\//;
/** React renders the router's own error page several times over, and each time that logs the error. */
const ERROR_PAGE = /RootDefaultErrorBoundary|DefaultErrorComponent/;

/** Makes the capture of a console call a fatal, if the call is a framework's report of a crash. */
export function explainCrash(capture: Capture, origin: Origin, stack: string, recorder: Recorder): Capture {
  const [first, second] = origin.logged ?? [];
  const thrown = origin.thrown ?? (first === 'ERROR' ? second : undefined);
  if (capture.level !== 'error' || thrown === undefined) return capture;
  origin.isRehearsal = ERROR_PAGE.test(stack);
  if (!origin.isRehearsal && !CRASH.test(`${typeof first === 'string' && first}\n${stack}`)) {
    // Angular, Vue and SvelteKit all call the app's own handler from a function of this name.
    if (/\bhandleError\b/.test(stack)) capture.handled = true;
    // React's words around an error that a boundary caught are the same each time.
    return shared().remark ? { ...capture, message: recorder.scrubber.text(wordsOf(thrown).message) } : capture;
  }
  origin.isCrash = true;
  // Angular hears the window's events as well, logs their errors and cancels them.
  if (/^(error|unhandledrejection)$/.test(globalThis.event?.type ?? '') && globalThis.event?.target === window)
    origin.noteOnLatest = '';
  return fromThrown(thrown, 'fatal', capture.source, recorder);
}

/** Returns `record`, but for forewords, which wait for their error and become its notes. With none they go as they are. */
export function withForewords(record: Recorder['record']): Recorder['record'] {
  const waiting = new Set<Capture>();
  return (capture, origin) => {
    if (capture.level === 'warning' && FOREWORD.test(capture.message)) {
      waiting.add(capture);
      afterRejections().then(() => waiting.delete(capture) && guarded(() => record(capture)));
      return () => undefined;
    }
    // As an error leaves each of Vue's calls, it warns again. The first warning says the most.
    const [first] = waiting;
    if (first && origin?.thrown !== undefined) {
      const said = FOREWORD.exec(first.message)?.findLast(Boolean)?.trim();
      capture.notes = [...(capture.notes ?? []), said ?? '', ...(first.notes ?? [])];
      waiting.clear();
    }
    return record(capture, origin);
  };
}
