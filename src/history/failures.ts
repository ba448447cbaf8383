/** One failure may be heard of in several ways. The report that says most stands for it, whichever comes first. */

import { remember } from '../platform/remember.js';
import type { Draft } from '../report/draft.js';

export interface Failures {
  /** Returns whether the draft is to become a report. It drops those that the draft stands for. */
  admit(draft: Draft): boolean;
  /** The app has dealt with a caught error after all, and so with its earlier tries. */
  withdraw(draft: Draft): void;
}

const MAX_FAILURES = 200;
const MAX_TRIES = 20;

/** A failed request alone, then the caught error that followed from it, then an ordinary report. */
const rankOf = ({ capture }: Draft): number => (capture.source === 'request' ? 0 : capture.caught ? 1 : 2);
const keyOf = ({ capture: { request, failure } }: Draft): string | undefined =>
  request ? [request.method, request.url, request.status, request.sent].join() : failure;

export function createFailures(isStanding: (draft: Draft) => boolean, drop: (draft: Draft) => void): Failures {
  const known = new Map<string, Draft[]>();
  return {
    admit(draft) {
      const key = keyOf(draft);
      if (!key) return true;
      const all = remember(known, key, MAX_FAILURES, () => []);
      const standing = all.filter(isStanding);
      if (standing.some((other) => rankOf(other) > rankOf(draft))) return false;
      for (const other of standing) if (rankOf(other) < rankOf(draft)) drop(other);
      if (all.push(draft) > MAX_TRIES) all.shift();
      return true;
    },
    withdraw(draft) {
      for (const other of known.get(keyOf(draft) ?? '') ?? []) if (other.capture.caught) drop(other);
    },
  };
}
