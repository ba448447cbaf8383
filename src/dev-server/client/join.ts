/** Runs in the page, between Carp and the dev server's channel. */
import type { Reporter } from '../../core/contract.js';
import { tellServer } from './teller.js';

/** The part of Vite's `import.meta.hot` that Carp uses, and so what its own socket offers. */
export interface PageChannel {
  on<Data>(event: string, listener: (data: Data) => void): void;
  send(event: string, data: unknown): void;
}

export function join(reporter: Reporter, channel: PageChannel): void {
  channel.on('carp:edited', reporter.outdate);
  reporter.follow((history) => tellServer(history, (report) => channel.send('carp:report', report)));
}
