/** Which of the functions and modules that once had a fault have run to their end since the last edit. */
import type { Exchange } from '../../core/call-sites/site.js';
import { now } from '../../platform/natives.js';
import { hearEachCallOf } from './clocks.js';

export interface Runs {
  /** Forgets what has run, and looks out for these keys. */
  restart(keys: string[]): void;
  /** Stops looking out for any others. */
  narrow(keys: string[]): void;
  ranAt(key: string): number | undefined;
  /** When the last of the requests was answered that began around `time`. It is now, if one is still waiting. */
  answeredAt(time: number): number;
  onRun?(): void;
}

const AROUND = 1_000;
/** An aborted request never gets a status. */
const MAX_WAIT = 30_000;
const MAX_REQUESTS = 100;

let watched = new Set<string>();
const times = new Map<string, number>();
let requests: { exchange: Exchange; start: number; waitedUntil: number }[] = [];

function watch(keys: Iterable<string>): void {
  watched = new Set(keys);
  watched.delete('');
  hearEachCallOf([...watched]);
}

export const runs: Runs = {
  restart(keys) {
    times.clear();
    watch(keys);
  },
  narrow(keys) {
    const kept = [...watched].filter((key) => keys.includes(key));
    if (kept.length < watched.size) watch(kept);
  },
  ranAt: (key) => times.get(key),
  answeredAt(time) {
    const near = requests.filter(({ start }) => Math.abs(start - time) < AROUND);
    for (const request of near)
      if (request.exchange.status === undefined && now() - request.start < MAX_WAIT) request.waitedUntil = now();
    return Math.max(0, ...near.map(({ waitedUntil }) => waitedUntil));
  },
};

export function noteRun(key: string): void {
  if (!watched.delete(key)) return;
  times.set(key, now());
  watch(watched);
  runs.onRun?.();
}

export function onRequest(exchange: Exchange): void {
  if (watched.size || times.size)
    requests = [...requests, { exchange, start: now(), waitedUntil: 0 }].slice(-MAX_REQUESTS);
}
