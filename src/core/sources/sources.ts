/** Turns the sources of trouble on and off. */

import { recordCapture } from '../frameworks/findings.js';
import { protectOwnTimers } from '../hooks/own-timers.js';
import { watchTrail } from '../lead-up/trail.js';
import { config } from '../options/in-force.js';
import type { Realm } from '../realms/iframes.js';
import { watchRealm } from '../realms/realm.js';
import type { RecordCapture } from './record.js';
import { addTaker, isListening } from './takers.js';

let hooks: AbortController | undefined;

/** Brings the hooks in the page into line with the options. There are none while nobody listens. */
export function rehook(): void {
  hooks?.abort();
  if (!isListening()) return;
  hooks = new AbortController();
  protectOwnTimers(hooks.signal);
  watchRealm(globalThis as Realm, recordCapture, hooks.signal);
  if (globalThis.document && config.settings.trail) watchTrail(hooks.signal);
}

/** Changes whenever other hooks are needed. */
export function hookedOptions(): string {
  const { trail, callSites, bodies, console } = config.settings;
  return [trail, callSites, bodies, console].join();
}

/** Sends all that is captured to `record`, until `signal` aborts. */
export function watchSources(record: RecordCapture, signal: AbortSignal, isSilent = false): void {
  addTaker({ record, isSilent }, signal, rehook);
}
