/** Holds a request's captures until its reply has ended, since only then is it known what each came to. */
import { afterRejections } from '../core/call-sites/turns.js';
import { guarded } from '../core/hooks/guard.js';
import { redactPath } from '../core/options/in-force.js';
import { type Batch, type Batcher, createBatcher } from '../core/queue/batch.js';
import { shownRequest } from '../core/requests/payloads.js';
import type { RecordCapture } from '../core/sources/record.js';
import { later } from '../platform/natives.js';
import type { Draft } from '../report/draft.js';
import { CAUGHT_NOTE } from '../rewrite/contract.js';
import { isNavigation } from './error-page.js';
import { toldElsewhere } from './fetch.js';
import { type Served, servedNow } from './served.js';

export interface Batches {
  record: RecordCapture;
  /** Hands on what is held for these requests, without waiting for their replies to end. */
  close(isWanted: (served: Served | undefined) => boolean): void;
}

/** A stream may stay open for ever, and a request may never be answered. */
const WAIT = 1_000;
const MAX_WAIT = 30_000;

/** A framework may take seconds to render its error page, and only then gives the status. */
const isUndecided = (served: Served | undefined): boolean => !!served && !served.status && !served.endedAt;

const isWanted = ({ capture, handled }: Draft): boolean =>
  !capture.caught || !(handled || (capture.request && toldElsewhere.has(capture.request)));

/** An error that left the app's code, in a request that was then answered with a 500, is what broke that request. */
function promote(drafts: Draft[], served: Served): void {
  const last = drafts.findLast(({ capture }) => capture.source === 'caught')?.capture;
  if (!last || served.crashes || Number(served.status ?? 0) < 500) return;
  Object.assign(last, {
    level: 'fatal',
    source: 'uncaught',
    caught: false,
    notes: last.notes?.filter((note) => note !== CAUGHT_NOTE),
  });
}

function nameRequest({ capture }: Draft, served: Served): void {
  const { method, url, status } = served;
  capture.notes = [`Server: while serving ${method} ${redactPath(url)}`, ...(capture.notes ?? [])];
  // A crash in rendering a page is one fault with the same crash in the browser, which has no request.
  const isCall =
    method !== 'GET' || (Number(status) >= 500 && !isNavigation(served) && !/html/.test(served.headers.accept ?? ''));
  if (capture.level === 'fatal' && status && isCall)
    capture.request ??= shownRequest({ method, url, status, sent: served.sent() });
}

export function createBatches(onClose: (batch: Batch, served: Served | undefined) => void): Batches {
  const open = new Map<Served | undefined, Batcher>();

  function take(batch: Batch, served: Served | undefined): void {
    const drafts = batch.drafts.filter(isWanted);
    if (served) promote(drafts, served);
    if (served) for (const draft of drafts) nameRequest(draft, served);
    onClose({ drafts, config: batch.config }, served);
  }

  function close(served: Served | undefined): void {
    const batcher = open.get(served);
    open.delete(served);
    guarded(() => batcher?.close());
  }

  function start(served: Served | undefined): Batcher {
    const batcher = createBatcher((batch) => take(batch, served));
    open.set(served, batcher);
    function wait(left: number): void {
      if (open.get(served) !== batcher) return;
      if (left > 0 && isUndecided(served)) later(() => wait(left - WAIT), WAIT);
      else close(served);
    }
    later(() => wait(MAX_WAIT), WAIT);
    const onEnd = (): void => void afterRejections().then(() => wait(0));
    if (!served || served.endedAt) onEnd();
    else served.onEnd = onEnd;
    return batcher;
  }

  return {
    record(capture, origin = {}) {
      const served = servedNow();
      if (served && capture.level === 'fatal') served.crashes++;
      return (open.get(served) ?? start(served)).add(capture, origin);
    },
    close(isWanted) {
      for (const served of open.keys()) if (isWanted(served) && !isUndecided(served)) close(served);
    },
  };
}
