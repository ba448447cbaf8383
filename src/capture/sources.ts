/** Turns the sources of trouble on and off, and sends each capture on its way. */

import { onAbort } from '../host/hooks.js';
import { protectOwnTimers } from '../host/own-timers.js';
import type { Config } from '../options/config.js';
import type { Settings } from '../options/options.js';
import { withVerdicts } from './frameworks/verdicts.js';
import type { LeadUp } from './lead-up/lead-up.js';
import { watchTrail } from './lead-up/trail.js';
import type { Realm } from './realms/iframes.js';
import { watchRealm } from './realms/realm.js';
import type { RecordCapture, Recorder } from './recorder.js';

export interface Sources extends Recorder {
  isListening(): boolean;
  /** Sends all that is captured to `record`, until `signal` aborts. */
  watch(record: RecordCapture, signal: AbortSignal): void;
  /** Likewise, but ahead of any other taker and out of the console's sight. */
  divert(record: RecordCapture, signal: AbortSignal): void;
  /** Brings the hooks in the page into line with the settings, which were `before`. */
  reconfigure(before: Settings): void;
}

export function createSources(config: Config, leadUp: LeadUp): Sources {
  let usual: RecordCapture | undefined;
  /** The innermost is last, and takes all. */
  const diversions: RecordCapture[] = [];
  let hooks: AbortController | undefined;

  function rehook(): void {
    hooks?.abort();
    hooks = usual || diversions.length ? new AbortController() : undefined;
    if (!hooks) return;
    protectOwnTimers(hooks.signal);
    watchRealm(globalThis as Realm, sources, hooks.signal);
    if (usual && config.settings.trail) watchTrail(leadUp.addStep, hooks.signal);
  }

  const sources: Sources = {
    get settings() {
      return config.settings;
    },
    get scrubber() {
      return config.scrubber;
    },
    get silent() {
      return diversions.length > 0;
    },
    isListening: () => !!hooks,
    addStep: (kind, text) => config.settings.trail && leadUp.addStep(kind, text),
    record: withVerdicts((capture, origin) => (diversions.at(-1) ?? usual)?.(capture, origin), config),
    watch(record, signal) {
      usual = record;
      rehook();
      onAbort(signal, () => {
        usual = undefined;
        rehook();
      });
    },
    divert(record, signal) {
      diversions.push(record);
      if (!hooks) rehook();
      onAbort(signal, () => {
        diversions.splice(diversions.indexOf(record), 1);
        if (!usual) rehook();
      });
    },
    reconfigure(before) {
      const { trail, callSites, console } = config.settings;
      if (!trail) leadUp.forgetSteps();
      if (trail !== before.trail || callSites !== before.callSites || String(console) !== String(before.console))
        rehook();
    },
  };
  return sources;
}
