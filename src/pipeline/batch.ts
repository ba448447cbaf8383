/** The part that runs inside the app's own call: counts a repeat, and knows one fault that arrives by two routes. */

import type { Origin } from '../capture/recorder.js';
import { isObject } from '../capture/values/inspect.js';
import type { Capture } from '../report/capture.js';
import { worse } from '../report/describe.js';
import type { Draft } from './draft.js';

export interface Batch {
  add(capture: Capture, origin: Origin, time: number): Draft;
  /** Empties the batch, and returns what was in it. */
  close(): Draft[];
  size(): number;
  /** A framework has spoken of an error that it is about to throw. */
  awaitsError(): boolean;
}

const SAME_FAULT_WITHIN = 1_000;

function addNote(capture: Capture, note: string): void {
  if (note && note !== capture.message && !capture.notes?.includes(note))
    capture.notes = [...(capture.notes ?? []), note];
}

function signature({ source, name, message, position, causes, ownerStack, handled }: Capture): string {
  const rest = position || causes?.length ? JSON.stringify([position, causes]) : '';
  return `${source}${name}${handled}${rest}${ownerStack}${message}`;
}

/** A storm's joins are the very same strings, which are quicker to compare than to put in a key. */
function hasSameJoins({ joins: a = [] }: Capture, { joins: b = [] }: Capture): boolean {
  return a.length === b.length && a.every((join, index) => join.stack === b[index]?.stack);
}

export function createBatch(start: (capture: Capture, time: number) => Draft): Batch {
  let open = new Set<Draft>();
  /** By stack, then by all the rest. Joining the two would copy the long stack for each repeat. */
  let known = new Map<string, Map<string, Draft>>();
  let latest: { stack: string; drafts: Map<string, Draft> } | undefined;
  let latestError: Draft | undefined;
  let advice: { draft: Draft; note: string } | undefined;
  /** By message and throwing frame. */
  const rehearsed = new Map<string, Draft>();
  const routes = new WeakMap<object, { draft: Draft; sources: string[] }>();

  function count(capture: Capture, time: number): Draft {
    // Comparing a stack with the last one is cheaper than hashing it.
    if (capture.stack !== latest?.stack) {
      latest = { stack: capture.stack, drafts: known.get(capture.stack) ?? new Map() };
      known.set(latest.stack, latest.drafts);
    }
    const atStack = latest.drafts;
    let key = signature(capture);
    if (!hasSameJoins(atStack.get(key)?.capture ?? capture, capture)) key += JSON.stringify(capture.joins);
    let draft = atStack.get(key);
    if (!draft) {
      // A storm's reports then hold one copy of their stack between them.
      draft = start({ ...capture, stack: latest.stack }, time);
      atStack.set(key, draft);
    }
    open.add(draft);
    draft.count++;
    draft.lastSeen = time;
    return draft;
  }

  /** The same error object again, by a new route: the graver route stands for both. */
  function countOnce(capture: Capture, time: number, earlier: Draft): Draft {
    const first = earlier.capture;
    if (worse(first.level, capture.level) === first.level) {
      addNote(first, capture.message);
      return earlier;
    }
    // Both routes must come to one blame, and so to one id.
    const draft = count(first.joins ? { ...capture, joins: first.joins } : capture, time);
    if (open.has(earlier)) {
      if (--earlier.count === 0) open.delete(earlier);
      addNote(draft.capture, first.message);
    } else if (first.level === 'error' && first.message === capture.message) {
      // It is counted already, under the same id. This only raises the level.
      draft.count--;
    }
    return draft;
  }

  /** A framework's words may also come just ahead of their error. */
  function takeAdvice({ capture }: Draft): void {
    if (!advice || !open.delete(advice.draft)) return;
    addNote(capture, advice.note);
    if (advice.draft.capture.ownerStack) capture.ownerStack = advice.draft.capture.ownerStack;
  }

  return {
    add(capture, { thrown, event, noteOnLatest, isCrash, isRehearsal }, time) {
      const isRecent = (draft?: Draft): draft is Draft => !!draft && time - draft.lastSeen < SAME_FAULT_WITHIN;
      if (noteOnLatest !== undefined && isRecent(latestError)) {
        const about = latestError.capture;
        addNote(about, noteOnLatest);
        if (isCrash) latestError.event = undefined;
        if (capture.handled) about.handled = true;
        if (capture.ownerStack) about.ownerStack = capture.ownerStack;
        return latestError;
      }
      const route = isObject(thrown) ? routes.get(thrown) : undefined;
      const source = isRehearsal ? 'rehearsal' : capture.source;
      // However often a crash is logged, it has happened once.
      const isAnotherRoute =
        !route?.sources.includes(source) || (capture.level === 'error' && route.draft.capture.level === 'fatal');
      const isSame = route && isAnotherRoute && isRecent(route.draft);
      const fault =
        isRehearsal || (thrown && rehearsed.size) ? capture.message + capture.stack.trim().split('\n', 1) : '';
      const tried = rehearsed.get(fault);
      const isRepeat = isRecent(tried) && (!isRehearsal || open.has(tried));
      const draft = isRepeat ? tried : isSame ? countOnce(capture, time, route.draft) : count(capture, time);
      if (isRehearsal) rehearsed.set(fault, draft);
      else if (event) rehearsed.delete(fault);
      if (isObject(thrown)) routes.set(thrown, { draft, sources: [...(isSame ? route.sources : []), source] });
      if (event && capture.level === 'fatal') takeAdvice(draft);
      advice = noteOnLatest && !capture.handled ? { draft, note: noteOnLatest } : undefined;
      if (open.has(draft) && (thrown || event)) {
        latestError = draft;
        draft.event = event ?? draft.event;
      }
      return draft;
    },
    close() {
      const drafts = [...open];
      open = new Set();
      known = new Map();
      for (const [fault, draft] of rehearsed) if (!drafts.includes(draft)) rehearsed.delete(fault);
      latest = undefined;
      return drafts;
    },
    size: () => open.size,
    awaitsError: () => !!advice && open.has(advice.draft),
  };
}
