/** Where work was started. A stack is noted there, and joined to a report's own if trouble follows. */

import type { Join } from '../../report/capture.js';
import type { FailedRequest } from '../../report/types.js';
import { callerStack } from '../hooks/stacks.js';
import { isObject } from '../values/inspect.js';

export interface Call {
  via: string;
  stack: string;
  request?: Exchange | undefined;
  /** For a `Request` object, whose body cannot be read later. */
  sent?: string | undefined;
}

/** The call that started some work, then the calls that led to that one. It keeps nothing of the page alive. */
export type Site = Call[];

/** A request, and what is known of its answer. */
export interface Exchange {
  method: string;
  /** As the page wrote it. */
  url: string;
  /** The page's base URL at the time of the request. A server has none. */
  base: string | undefined;
  /** 0 where no answer came. */
  status?: number;
  /** The URL that answered, where that is not the one that was asked for. */
  redirect?: string;
  /** The answer is an HTML page. */
  isPage?: boolean;
  /** The start of its body, not redacted yet. */
  sent?: string | undefined;
  /** Set once it has failed, or given a page for JSON. */
  shown?: FailedRequest;
}

const MAX_CHAIN = 6;

/** `via` and the place that called Carp's hook, ahead of `before`. A long chain keeps its newest calls and its first. */
export function noteSite(via: string, before: Site = running ?? [], request?: Exchange): Site {
  return [{ via, stack: callerStack(), request }, ...(before.length < MAX_CHAIN ? before : before.toSpliced(-2, 1))];
}

/** By what stands for the work: a promise, a rejection's reason, an element, a request or its response. */
const sites = new WeakMap<object, Site | undefined>();

export function tie(value: unknown, site: Site | undefined): void {
  if (isObject(value)) sites.set(value, site);
}

const reasons = new WeakSet<object>();

/** For a rejection's reason. Calls that share a signal reject with one reason, which then tells nothing. */
export function tieOnce(reason: unknown, site: Site | undefined): void {
  if (!isObject(reason)) return;
  tie(reason, reasons.has(reason) ? undefined : site);
  reasons.add(reason);
}

export function siteOf(value: unknown): Site | undefined {
  return sites.get(value as object);
}

export const requestOf = (site: Site | undefined): Exchange | undefined => site?.[0]?.request;

export const joinsOf = (site: Site = [], isAhead = false): Join[] =>
  site.map(({ via, stack }) => ({ via, stack, isAhead }));

/**
 * Where several calls fit the evidence, there is an answer only if all were made in one place. It has the request only
 * if they all asked for the same.
 */
export function onlyPlace(found: { site: Site }[]): Site | undefined {
  const isOne = (partOf: (call: Call) => unknown): boolean =>
    new Set(found.map(({ site }) => site.map(partOf).join())).size === 1;
  const site = isOne(({ stack }) => stack) ? found.at(-1)?.site : undefined;
  return isOne(({ request }) => [request?.url, request?.shown?.operation])
    ? site
    : site?.map(({ via, stack }) => ({ via, stack }));
}

/** The site of the timer or request whose callback is running. */
export let running: Site | undefined;

/** Returns the site that was running before. */
export function setRunning(site: Site | undefined): Site | undefined {
  const before = running;
  running = site;
  return before;
}
