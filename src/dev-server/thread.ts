/** Server code that runs in another thread than the hub. `linkThread` is the hub's end, and `hearThread` the other. */
import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { BroadcastChannel, isMainThread } from 'node:worker_threads';
import { guarded } from '../core/hooks/guard.js';
import { onAbort } from '../core/hooks/hooks.js';
import type { Report } from '../report/types.js';
import { keepRawStacks } from '../server/raw-stacks.js';
import { hearServer, type Project, settle } from '../server/reporter.js';
import { type Identity, identityOf, serve } from '../server/served.js';
import { fromJson, toJson } from './script-text.js';

type SetUp = Pick<Project, 'options' | 'runtime'> & { name: string };

/** Each end answers the other's calls. */
type Calls = Record<string, (...args: never[]) => unknown>;
type Message = { ticket: number; call: string; args: never[] } | { ticket: number; result: unknown };

/** The other thread may have ended. */
const TIMEOUT = 2_000;

function connect(
  name: string,
  calls: Calls,
): { ask(call: string, ...args: unknown[]): Promise<unknown>; close(): void } {
  const channel = new BroadcastChannel(name).unref();
  const asked = new Map<number, (result: unknown) => void>();
  let tickets = 0;
  channel.onmessage = async (event) => {
    const { ticket, ...message } = (event as { data: Message }).data;
    if ('call' in message)
      channel.postMessage({ ticket, result: await guarded(() => calls[message.call]?.(...message.args)) });
    else asked.get(ticket)?.(message.result);
  };
  return {
    close: () => channel.close(),
    ask(call, ...args) {
      const ticket = ++tickets;
      channel.postMessage({ ticket, call, args });
      const answer = new Promise((resolve) => asked.set(ticket, resolve));
      return Promise.race([answer, setTimeout(TIMEOUT, undefined, { ref: false })]).finally(() => asked.delete(ticket));
    },
  };
}

export interface ThreadLink {
  /** The argument for `hearThread`. */
  setUp: string;
  settle(): Promise<unknown>;
}

export function linkThread({ options, runtime, findMap, deliver }: Project, signal: AbortSignal): ThreadLink {
  const name = `carp-overlay/${randomUUID()}`;
  const map = async (url: string): Promise<SourceMapPayload | undefined> => (await findMap?.(url))?.payload;
  const { ask, close } = connect(name, { deliver, map });
  onAbort(signal, close);
  return { setUp: toJson({ name, options, runtime }), settle: () => ask('settle') };
}

let isHeard = false;

export function hearThread(setUp: string): void {
  if (isHeard || isMainThread) return;
  isHeard = true;
  const { name, ...project } = fromJson<SetUp>(setUp);
  const { ask } = connect(name, { settle: () => settle(() => true).then(() => undefined) });
  const { signal } = new AbortController();
  keepRawStacks(signal);
  subscribe('http.server.request.start', (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    guarded(() => serve(request, response));
  });
  async function findMap(url: string): Promise<SourceMap | undefined> {
    const payload = await ask('map', url);
    return payload ? new SourceMap(payload as SourceMapPayload) : undefined;
  }
  const deliver = (report: Report, served: Identity | undefined): void =>
    void ask('deliver', report, served && identityOf(served));
  hearServer({ ...project, findMap, deliver }, signal);
}
