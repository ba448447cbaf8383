/** Runs in the page, between Carp and the dev server's channel. */
import type { Reporter } from '../../core/contract.js';
import type { PageChannel } from './page-channel.js';
import { tellServer } from './teller.js';

export function join(reporter: Reporter, channel: PageChannel): void {
  channel.on('carp:edited', reporter.outdate);
  reporter.follow((history) => tellServer(history, (report) => channel.send('carp:report', report)));
}
