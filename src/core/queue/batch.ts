/** The part that runs inside the app's own call: counts a repeat, and knows one error that arrives by two routes. */

import type { Config } from '../../options/config.js';
import { now } from '../../platform/natives.js';
import type { Capture } from '../../report/capture.js';
import type { Draft } from '../../report/draft.js';
import { worse } from '../../report/levels.js';
import { scene } from '../lead-up/lead-up.js';
import { config } from '../options/in-force.js';
import { runtime } from '../runtime.js';
import type { Origin } from '../sources/record.js';
import { isObject } from '../values/inspect.js';

/** What the core hands to the rest. */
export interface Batch {
  drafts: Draft[];
  /** What was thrown, or what failed to load, for the drafts that have such a thing. */
  origins?: Map<Draft, Origin>;
  /** The options that they were captured under, by which they are judged. */
  config: Config;
  /** How many more there was no room for. */
  lost?: number;
}

export interface Batcher {
  /** Returns a function to call if the app handles this occurrence later. */
  add(capture: Capture, origin: Origin): () => void;
  /** The drafts of the open batch. */
  drafts(): Draft[];
  /** Hands the open batch on, unless it is empty. */
  close(): void;
}

/** How an error has arrived. Logged again in other words from another place, it has come by a new way. */
type Way = [source: string, message: string, callStack: string | undefined];
const isSameWay = (a: Way, b: Way): boolean => a[0] === b[0] && (a[1] === b[1] || a[2] === b[2]);

const SAME_ERROR_WITHIN = 1_000;
/** A storm that never yields is handed on in parts, so that their taker can bound it. */
const MAX_BATCH = 5_000;

function addNote(capture: Capture, note: string): void {
  if (note && note !== capture.message && !capture.notes?.includes(note))
    capture.notes = [...(capture.notes ?? []), note];
}

/** All but the stack. */
function textOf({ source, name, message, position, causes, handled, request }: Capture): string {
  const rest =
    position || causes?.length || request ? JSON.stringify([position, causes, { ...request, answer: 0 }]) : '';
  return `${source}${name}${handled}${rest}${message}`;
}

const joinedStacks = ({ joins }: Capture): string | undefined => joins?.map(({ stack }) => stack).join();

export function createBatcher(onClose: (batch: Batch) => void): Batcher {
  const open = new Set<Draft>();
  let origins = new Map<Draft, Origin>();
  const known = new Map<string, Draft>();
  const routes = new WeakMap<object, { draft: Draft; ways: Way[] }>();
  let captured = { ...config };

  function count(capture: Capture): Draft {
    let key = textOf(capture);
    let draft = known.get(key);
    // Stacks are long, and far quicker to compare than to look up. So they join the key only where they differ.
    if (draft && (draft.capture.stack !== capture.stack || joinedStacks(draft.capture) !== joinedStacks(capture))) {
      key += capture.stack + joinedStacks(capture);
      draft = known.get(key);
    }
    const time = now();
    // A caught report that was withdrawn takes no later occurrence with it.
    if (!draft || (draft.handled && capture.caught)) {
      draft = { capture, count: 0, firstSeen: time, lastSeen: time, ...scene() };
      known.set(key, draft);
      runtime?.onDraft(capture);
    }
    if (!draft.count++) open.add(draft);
    draft.lastSeen = time;
    return draft;
  }

  /** The same error object again, by a new route: the graver route stands for both. */
  function countOnce(capture: Capture, earlier: Draft): Draft {
    const first = earlier.capture;
    if (worse(first.level, capture.level) === first.level) {
      addNote(first, capture.message);
      return earlier;
    }
    // Both routes must come to one blame, and so to one id.
    if (first.joins) capture.joins = first.joins;
    const draft = count(capture);
    if (open.has(earlier)) {
      if (--earlier.count === 0) open.delete(earlier);
      addNote(draft.capture, first.message);
    } else if (first.level === 'error' && first.message === capture.message) {
      // The error is counted already, under the same id. This only raises the level.
      draft.count--;
    }
    return draft;
  }

  function drafts(): Draft[] {
    // The page has had its chance to cancel the event by now.
    for (const [{ capture }, { event }] of origins) if (event?.defaultPrevented) capture.handled ??= true;
    if (open.size) captured.scrubber.known.refresh?.(true);
    // A call's arguments come in after its capture, and may show that some of its text is a secret.
    return captured.scrubber.repeats([...open]);
  }

  function close(): void {
    const batch = { drafts: drafts(), origins, config: captured };
    origins = new Map();
    open.clear();
    known.clear();
    captured = { ...config };
    if (batch.drafts.length) onClose(batch);
  }

  return {
    drafts,
    close,
    add(capture, origin) {
      const { thrown, held, event, callStack } = origin;
      const way: Way = [capture.source, capture.message, callStack];
      if (captured.settings !== config.settings || open.size >= MAX_BATCH) close();
      // A caught report is withdrawn when its error comes by another route.
      const isRouted = isObject(thrown) && !capture.caught;
      const route = isRouted ? routes.get(thrown) : undefined;
      // However often a crash is logged, it has happened once.
      const isNewRoute =
        !route?.ways.some((old) => isSameWay(old, way)) || (!event && route.draft.capture.level === 'fatal');
      const isSame = route && isNewRoute && now() - route.draft.lastSeen < SAME_ERROR_WITHIN;
      const draft = isSame ? countOnce(capture, route.draft) : count(capture);
      if (isRouted) routes.set(thrown, { draft, ways: [...(isSame ? route.ways : []), way] });
      if ((event || held || (thrown && !isSame)) && open.has(draft)) origins.set(draft, origin);
      return () => {
        draft.handled = (draft.handled ?? 0) + 1;
        draft.onHandled?.();
      };
    },
  };
}
