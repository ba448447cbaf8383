/** A report's entry is the function or module that has to run again before the report can be called gone. */
import type { Located, RawFrame } from '../../blame/maps/frames.js';
import type { Verdict } from '../../blame/rules.js';
import { onlyStartedTimer } from '../../report/describe.js';
import type { Frame } from '../../report/types.js';
import { isApps } from './frames.js';

/** What the rewrite writes where a function begins, where it ends, and where a module ends. */
const MARK = /let __carpAt\b|__carpAt, ?__carpError, ?"(\w+)"|__carp__\?\.ran\("(\w+)"/g;
/** A frame in a function's parameters, or in the code that was added at its end, lies outside its marks. */
const OUTSIDE_MARKS = /^(?:[^();]|\([^();]*\))*\)\s*(?:=>\s*)?\{;?\s*let __carpAt|^(?:left\(|__carpHandIn\(0)/;

/** The key of the function or module that a frame lies in. `lines` are those of the script as it was served. */
export function keyAt(frame: RawFrame, lines: string[]): string | undefined {
  if (!isApps(frame)) return undefined;
  const rest = lines
    .slice(frame.line - 1)
    .join('\n')
    .slice(frame.column - 1);
  if (OUTSIDE_MARKS.test(rest.slice(0, 500))) return undefined;
  let depth = 0;
  for (const [, ofFunction, ofModule] of rest.matchAll(MARK)) {
    // A function with a name, but no marks, is one that the rewrite left alone.
    if (ofModule) return frame.function ? undefined : ofModule;
    if (!ofFunction) depth++;
    else if (!depth--) return ofFunction;
  }
  return undefined;
}

/** Outside a framework's frames, the app only began a render, which may not come to the same component again. */
const FRAMEWORK = /^(?:react|react-dom|preact|vue|@vue\/.*|svelte|solid-js)$/;

/** A shared wrapper, such as a button's, calls whatever it was given. That it has run says nothing of that function. */
function callsByName(caller: Located | undefined, callee: Frame): boolean {
  const { text = '', offset = 0 } = caller?.surroundings ?? {};
  const line = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1)[0] ?? '';
  const name = callee.function.split('.').at(-1) ?? '';
  return !/^on[A-Z]/.test(name) && line.split(/[^\w$]+/).includes(name || ' ');
}

/** That of the outermost frame of the app that leads to the blamed one by name, on the stack that holds the blame. `located` are the same frames. */
export function entryOf(verdict: Verdict, located: Located[]): string | undefined {
  const { frames, blame } = verdict;
  // A timer may fire long after its function has ended.
  if (!blame || blame.library || onlyStartedTimer(verdict)) return undefined;
  const start = frames.indexOf(blame);
  const end = frames.findIndex((frame, index) => index > start && (frame.via || FRAMEWORK.test(frame.package)));
  const own = [...frames.keys()].filter(
    (index) => index >= start && (end < 0 || index < end) && !frames[index]?.library,
  );
  const last = own.find((index, at) => !callsByName(located[own[at + 1] ?? -1], frames[index] as Frame));
  return located[last ?? start]?.key;
}
