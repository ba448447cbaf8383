/** The status and headers of a reply, at the last moment at which they can be changed. */
import type { OutgoingHttpHeader, ServerResponse } from 'node:http';
import { intercept } from '../core/hooks/intercept.js';

export interface Head {
  status: number;
  get(name: string): OutgoingHttpHeader | undefined;
  /** With no value, the header goes. */
  set(name: string, value?: OutgoingHttpHeader): void;
}

type Pair = [name: string, value: OutgoingHttpHeader];

/** `writeHead` takes an object, a list of pairs, or a flat list of names and values. */
function pairsOf(given: object): Pair[] {
  if (!Array.isArray(given)) return Object.entries(given);
  return Array.isArray(given[0]) ? given : given.flatMap((name, at): Pair[] => (at % 2 ? [] : [[name, given[at + 1]]]));
}

/** Headers that are passed to `writeHead` replace those that were set before. `args` is changed, but never the app's object. */
function headOf(response: ServerResponse, args: unknown[]): Head {
  const at = args.findLastIndex((arg) => typeof arg === 'object' && arg);
  const passed = (): Pair[] => (at < 0 ? [] : pairsOf(args[at] as object));
  return {
    status: Number(args[0]),
    get: (name) => passed().findLast(([own]) => own.toLowerCase() === name)?.[1] ?? response.getHeader(name),
    set(name, value) {
      if (value === undefined) response.removeHeader(name);
      else if (at < 0) response.setHeader(name, value);
      if (at < 0) return;
      // Once `setHeader` has been called, Node 20 keeps only the last of a list's cookies.
      const pairs = passed().filter(([own]) => own.toLowerCase() !== name);
      if (value !== undefined) pairs.push([name, value]);
      args[at] = Array.isArray(args[at]) ? pairs.flat() : Object.fromEntries(pairs);
    },
  };
}

export function addHeader(head: Head, name: string, value: string): void {
  head.set(name, [head.get(name) ?? [], value].flat().join(', '));
}

/** Node calls `writeHead` itself where the app does not. */
export function beforeHead(response: ServerResponse, change: (head: Head) => void): void {
  response.writeHead = intercept(response.writeHead, {
    before: (args) => void (response.headersSent || change(headOf(response, args))),
  });
}
