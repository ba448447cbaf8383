/** The part that runs inside the app's own call: counts a repeat, and knows one fault that arrives by two routes. */

import type { Origin } from '../capture/recorder.js';
import { isObject } from '../capture/values/inspect.js';
import type { Capture } from '../report/capture.js';
import { worse } from '../report/describe.js';
import type { Occurrences } from './occurrences.js';

export interface Open extends Occurrences {
  /** The page may yet cancel it. */
  event?: Event | undefined;
}

export interface Batch<T extends Open> {
  add(capture: Capture, origin: Origin, time: number): T;
  /** Empties the batch, and returns what was in it. */
  close(): T[];
  size(): number;
}

/** What React logs after a render fault. It names the component, and is no fault of its own. */
const REACT_ADVICE = /^(?:An|The above) error occurred in (?:the <|one of your)/;
const SAME_FAULT_WITHIN = 1_000;

function addNote(capture: Capture, note: string): void {
  if (note !== capture.message && !capture.notes?.includes(note)) capture.notes = [...(capture.notes ?? []), note];
}

function signature({ source, name, message, position, causes, ownerStack, handled }: Capture): string {
  const rest = position || causes?.length ? JSON.stringify([position, causes]) : '';
  return `${source}${name}${handled}${rest}${ownerStack}${message}`;
}

export function createBatch<T extends Open>(start: (capture: Capture, time: number) => T): Batch<T> {
  let open = new Set<T>();
  /** By stack, then by all the rest. Joining the two would copy the long stack for each repeat. */
  let known = new Map<string, Map<string, T>>();
  let latest: { stack: string; items: Map<string, T> } | undefined;
  let latestError: T | undefined;
  const routes = new WeakMap<object, { item: T; sources: string[] }>();

  function count(capture: Capture, time: number): T {
    // Comparing a stack with the last one is cheaper than hashing it.
    if (capture.stack !== latest?.stack) {
      latest = { stack: capture.stack, items: known.get(capture.stack) ?? new Map() };
      known.set(latest.stack, latest.items);
    }
    const atStack = latest.items;
    const key = signature(capture);
    let item = atStack.get(key);
    if (!item) {
      // A storm's reports then hold one copy of their stack between them.
      item = start({ ...capture, stack: latest.stack }, time);
      atStack.set(key, item);
    }
    open.add(item);
    item.count++;
    item.lastSeen = time;
    return item;
  }

  /** The same error object again, by a new route: the graver route stands for both. */
  function countOnce(capture: Capture, time: number, earlier: T): T {
    const first = earlier.capture;
    if (worse(first.level, capture.level) === first.level) {
      addNote(first, capture.message);
      return earlier;
    }
    const item = count(capture, time);
    if (open.has(earlier)) {
      if (--earlier.count === 0) open.delete(earlier);
      addNote(item.capture, first.message);
    } else if (first.level === 'error' && first.message === capture.message) {
      // It is counted already, under the same id. This only raises the level.
      item.count--;
    }
    return item;
  }

  return {
    add(capture, { thrown, event }, time) {
      if (latestError && REACT_ADVICE.test(capture.message)) {
        addNote(latestError.capture, capture.message);
        return latestError;
      }
      const route = isObject(thrown) ? routes.get(thrown) : undefined;
      const isSame = route && !route.sources.includes(capture.source) && time - route.item.lastSeen < SAME_FAULT_WITHIN;
      const item = isSame ? countOnce(capture, time, route.item) : count(capture, time);
      if (isObject(thrown)) routes.set(thrown, { item, sources: [...(isSame ? route.sources : []), capture.source] });
      if (open.has(item) && (thrown || event)) {
        latestError = item;
        item.event = event ?? item.event;
      }
      return item;
    },
    close() {
      const items = [...open];
      open = new Set();
      known = new Map();
      latest = latestError = undefined;
      return items;
    },
    size: () => open.size,
  };
}
