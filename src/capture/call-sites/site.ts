/** Where work was started: a stack is noted there, and formatted only if trouble follows. */
import { here, stackAt } from '../../host/stacks.js';
import { isObject } from '../values/inspect.js';

export interface Call {
  via: string;
  /** An Error keeps its frames' functions alive, and what they close over, so it gives way to its text once read. */
  stack: Error | string;
  request?: Exchange;
}

/** The call that started some work, then the calls that led to that one. */
export type Site = Call[];

/** A request, and what is known of its answer. */
export interface Exchange {
  method: string;
  /** As the page wrote it. */
  url: string;
  /** 0 where no answer came. */
  status?: number;
  /** Its body is a page, and was read as JSON. */
  isPage?: boolean;
}

const MAX_CHAIN = 6;

/** `via` and the place that called Carp's hook, ahead of `before`. A long chain keeps its newest calls and its first. */
export function noteSite(via: string, before: Site = running ?? [], request?: Exchange): Site {
  const call: Call = { via, stack: here(), ...(request && { request }) };
  return [call, ...(before.length < MAX_CHAIN ? before : before.toSpliced(-2, 1))];
}

/** The frames of the page, without those of the hook that took the stack. */
export function stackOf(call: Call): string {
  if (typeof call.stack !== 'string') call.stack = outsideHook(stackAt(call.stack));
  return call.stack;
}

/**
 * The innermost frame that is named as Carp's is the hook's trap, and all inside it are Carp's too. Firefox names a
 * closure of the trap `__carp__/<`.
 */
export function outsideHook(stack: string): string {
  return stack.slice(stack.lastIndexOf('\n', stack.search(/__carp__(?![\w/])/)) + 1);
}

/** By what stands for the work: a promise, a rejection's reason, an element, a request or its response. */
const sites = new WeakMap<object, Site>();

export function tie(value: unknown, site: Site | undefined): void {
  if (!isObject(value)) return;
  if (site) sites.set(value, site);
  else sites.delete(value);
}

export function siteOf(value: unknown): Site | undefined {
  return sites.get(value as object);
}

/** The site of the timer or request whose callback is running. */
export let running: Site | undefined;

/** Returns the site that was running before. */
export function setRunning(site: Site | undefined): Site | undefined {
  const before = running;
  running = site;
  return before;
}
