/**
 * Ties a capture to the calls that led to it. Identity comes first, then what is running, then a URL and status that
 * fit one request. With none of these there is no join, as a wrong line is worse than none.
 */

import { shared } from '../../host/shared.js';
import type { Config } from '../../options/config.js';
import type { Capture, Join } from '../../report/capture.js';
import { MAX_PATH } from '../../report/limits.js';
import type { Origin } from '../recorder.js';
import { isErrorLike } from '../values/describe.js';
import { isObject, read } from '../values/inspect.js';
import { namedRequest } from './failures.js';
import { rejectedAt } from './promises.js';
import { requestText } from './requests.js';
import { dispatching } from './retries.js';
import type { Site } from './site.js';
import { running, siteOf, stackOf } from './site.js';
import { takeThrowingTimer } from './timers.js';

/** Where clients' errors keep their request. */
const HOLDERS = ['response', 'xhr', 'request', 'req', 'headers', 'target', 'error', 'cause', 'config'];
const MAX_HOLDERS = 2;

const PAGE_NOTE =
  'JSON was expected, but the answer is an HTML page. A dev server gives its index.html for a path that it does not know.';

/** The sites of `value` and of what it holds, nearest first. */
function heldSites(value: unknown, depth = 0): Site[] {
  if (!isObject(value)) return [];
  const own = siteOf(value);
  const held = depth < MAX_HOLDERS ? HOLDERS.flatMap((key) => heldSites(read(value, key), depth + 1)) : [];
  return own ? [own, ...held] : held;
}

/** A storm of warnings in one timer shares its joins. */
const joinsOfSites = new WeakMap<Site, Join[]>();

function joinsOf(site: Site | undefined, isAhead = false): Join[] {
  if (!site) return [];
  const joins = joinsOfSites.get(site) ?? site.map((call) => ({ via: call.via, stack: stackOf(call) }));
  joinsOfSites.set(site, joins);
  return isAhead ? joins.map((join) => ({ ...join, isAhead })) : joins;
}

function requestNotes(site: Site | undefined, { scrubber }: Config): string[] {
  const request = site?.find((call) => call.request?.status !== undefined)?.request;
  return request ? [scrubber.text(requestText(request), MAX_PATH), ...(request.isPage ? [PAGE_NOTE] : [])] : [];
}

export function joinCalls(capture: Capture, { thrown, held: failed, event, logged }: Origin, config: Config): void {
  const isUncaught = capture.source === 'uncaught';
  // A worker's comes with no event.
  const isRejection = capture.source === 'rejection' && !!event;
  const callback = isUncaught ? (takeThrowingTimer() ?? dispatching()) : isRejection ? undefined : running;
  const held = heldSites(failed ?? thrown);
  const hasValue = thrown !== undefined;
  // The error's own site may be a body's, which goes on to its request; a description's is the first try's.
  const identical = held.length ? [...new Set(held.flat())] : undefined;
  const started = identical ?? (hasValue ? namedRequest(thrown, capture.message) : undefined);
  const rejected = isRejection ? (siteOf((event as PromiseRejectionEvent).promise) ?? rejectedAt(thrown)) : undefined;
  const template = shared().joinOf?.(capture.message, failed);
  // As in `.catch(console.error)`, with a client that rejects with the response or its body.
  const shown = hasValue ? undefined : logged?.map(siteOf).find(Boolean);
  if (!template && !started && !callback && !rejected && !shown) return;

  // To reject with a plain value is to throw it, so that line stands in for the stack that it lacks.
  const asThrow = !isErrorLike(thrown);
  capture.joins = [
    ...(template ? [template] : []),
    ...(asThrow ? joinsOf(rejected, true) : []),
    ...joinsOf(started, true),
    ...(capture.joins ?? []),
    ...(asThrow ? [] : joinsOf(rejected)),
    ...joinsOf(shown ?? callback),
  ];
  const notes = requestNotes(started, config);
  if (notes.length) capture.notes = [...notes, ...(capture.notes ?? [])];
}
