/** What the fixture runs in each frame ahead of the page's own scripts, and what that sends back. */

import type { PlainOptions } from '../../dev-server/script-text.js';
import { configureStatement, readBuilt } from '../../dev-server/script-text.js';
import { DEFAULTS } from '../../options/options.js';
import type { Capture } from '../../report/capture.js';

export const BINDING = '__carpSend';
/** Resolves to a `Drained`, once all that the frame has captured is mapped. */
export const DRAIN = '__carpDrain()';

export interface Message {
  /** Sent inside the app's own call, so that it is out before the page can go. */
  capture?: Capture;
  /** The document that captured it. */
  document?: string;
  /** A watched console method was called, which Carp has heard, whether or not it was news. */
  isLogged?: boolean;
  /** Mapped. */
  report?: unknown;
}

export interface Drained {
  document: string;
  /** The origin's history. It has what an earlier page mapped too late to send. */
  reports: unknown[];
}

export function pageScript(options: PlainOptions): string {
  return `{
    const send = (message) => void globalThis.${BINDING}(message).catch(() => {});
    const id = crypto.getRandomValues(new Uint32Array(2)).join();
    for (const method of new Set(${JSON.stringify(options.console ?? DEFAULTS.console)})) {
      const { __carp__: apply } = { __carp__(native, self, args) {
        if (method !== 'assert' || !args[0]) send({ isLogged: true });
        return Reflect.apply(native, self, args);
      } };
      console[method] = new Proxy(console[method], { apply });
    }
    ${readBuilt('carp.js')}
    ${configureStatement({ ...options, overlay: false })}
    const { flush, reports, subscribe } = Carp;
    globalThis[Symbol.for('carp-overlay')].reporter.onCapture((capture) => capture.caught || send({ capture, document: id }));
    subscribe((report) => report.pending || send({ report }));
    globalThis.__carpDrain = () => flush().then(reports).then((reports) => ({ document: id, reports }));
  }`;
}
