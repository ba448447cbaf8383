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
}

const SAME_FAULT_WITHIN = 1_000;

function addNote(capture: Capture, note: string): void {
  if (note && note !== capture.message && !capture.notes?.includes(note))
    capture.notes = [...(capture.notes ?? []), note];
}

function signature({ source, name, message, position, causes, handled }: Capture): string {
  const rest = position || causes?.length ? JSON.stringify([position, causes]) : '';
  return `${source}${name}${handled}${rest}${message}`;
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
      capture.stack = latest.stack;
      draft = start(capture, time);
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
    if (first.joins) capture.joins = first.joins;
    const draft = count(capture, time);
    if (open.has(earlier)) {
      if (--earlier.count === 0) open.delete(earlier);
      addNote(draft.capture, first.message);
    } else if (first.level === 'error' && first.message === capture.message) {
      // It is counted already, under the same id. This only raises the level.
      draft.count--;
    }
    return draft;
  }

  return {
    add(capture, { thrown, event }, time) {
      const route = isObject(thrown) ? routes.get(thrown) : undefined;
      // However often a crash is logged, it has happened once.
      const isAnotherRoute =
        !route?.sources.includes(capture.source) || (!event && route.draft.capture.level === 'fatal');
      const isSame = route && isAnotherRoute && time - route.draft.lastSeen < SAME_FAULT_WITHIN;
      const draft = isSame ? countOnce(capture, time, route.draft) : count(capture, time);
      if (isObject(thrown)) routes.set(thrown, { draft, sources: [...(isSame ? route.sources : []), capture.source] });
      if (event && open.has(draft)) draft.event = event;
      return draft;
    },
    close() {
      const drafts = [...open];
      open = new Set();
      known = new Map();
      latest = undefined;
      return drafts;
    },
    size: () => open.size,
  };
}
