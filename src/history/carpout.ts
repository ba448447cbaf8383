/** Sends log entries to a function, a stream or a URL. It is a copy: what a dead sink refuses is still in the history. */

import { callback } from '../core/hooks/callbacks.js';
import { fault } from '../core/hooks/guard.js';
import { batched } from '../core/hooks/paced.js';
import type { Settings } from '../options/options.js';
import { within } from '../platform/within.js';
import { ownFetch } from './own-fetch.js';

export interface Carpout {
  write(entry: string): void;
  /** Sends what waits. If the page is leaving, it does not wait for an earlier send to end. */
  flush(isLeaving?: boolean): Promise<void>;
}

const SEND_DELAY = 200;
const SEND_TIMEOUT = 2_000;
/** Characters that may wait for a slow sink. */
const MAX_WAITING = 500_000;
/** Browsers let 64 KiB of requests outlive a page, and the app's own beacons need most of that. */
const KEEPALIVE_BYTES = 8_000;
const LEFT_OUT = '\ncarp: the page is leaving, and the rest did not fit. It is in the history.\n';

function fitted(text: string, bytes: number): string {
  const fitting = (size: number): number => new TextEncoder().encodeInto(text, new Uint8Array(Math.max(0, size))).read;
  return fitting(bytes) === text.length ? text : text.slice(0, fitting(bytes - LEFT_OUT.length)) + LEFT_OUT;
}

export function createCarpout(sink: NonNullable<Settings['carpout']>): Carpout {
  let waiting = '';
  let dropped = 0;
  /** What the requests in flight have left of `KEEPALIVE_BYTES`. */
  let room = KEEPALIVE_BYTES;
  let sending: Promise<void> | undefined;

  async function post(whole: string, isLeaving: boolean): Promise<void> {
    const body = isLeaving ? fitted(whole, room) : whole;
    const { size } = new Blob([body]);
    const spent = size <= room ? size : 0;
    room -= spent;
    const options: RequestInit = { method: 'POST', body, keepalive: spent > 0, mode: 'no-cors' };
    await ownFetch(String(sink), options).finally(() => (room += spent));
  }

  async function send(text: string, isLeaving: boolean): Promise<void> {
    if (typeof sink === 'object' && 'getWriter' in sink) {
      // The lock is held only for a moment, so that the stream's owner can write or close it too.
      const writer = sink.getWriter();
      const written = writer.write(text);
      writer.releaseLock();
      return written;
    }
    return post(text, isLeaving);
  }

  function sendWaiting(isLeaving: boolean): void {
    if (!waiting || (sending && !isLeaving)) return;
    const text = waiting + (dropped ? `carp: ${dropped} log entries were dropped, since the sink was too slow.\n` : '');
    waiting = '';
    dropped = 0;
    sending = send(text, isLeaving)
      .catch(fault)
      .then(() => {
        sending = undefined;
        sendWaiting(false);
      });
  }

  const sendSoon = batched(() => sendWaiting(false), SEND_DELAY);

  return {
    write(entry) {
      if (typeof sink === 'function') callback(() => sink(entry));
      else if (waiting.length > MAX_WAITING) dropped++;
      else waiting += entry;
      if (waiting) sendSoon();
    },
    async flush(isLeaving = false) {
      sendWaiting(isLeaving);
      // The second round is for what waited behind the first.
      if (sending)
        await within(
          SEND_TIMEOUT,
          sending.then(() => sending),
        );
    },
  };
}
