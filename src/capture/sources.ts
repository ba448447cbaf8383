/** Turns the sources of trouble on and off, and sends each capture on its way. */

import { onAbort } from '../host/hooks.js';
import { protectOwnTimers } from '../host/own-timers.js';
import type { Config } from '../options/config.js';
import type { Settings } from '../options/options.js';
import { tieToFailing } from './call-sites/evidence.js';
import { withVerdicts } from './frameworks/verdicts.js';
import type { LeadUp } from './lead-up/lead-up.js';
import { watchTrail } from './lead-up/trail.js';
import type { Realm } from './realms/iframes.js';
import { watchRealm } from './realms/realm.js';
import type { RecordCapture, Recorder } from './recorder.js';

export interface Sources extends Recorder {
  isListening(): boolean;
  tieToFailing(thrown: unknown): void;
  /**
   * Sends all that is captured to `record`, until `signal` aborts. A silent taker comes ahead of any other, and keeps
   * what it takes out of the console.
   */
  watch(record: RecordCapture, signal: AbortSignal, isSilent?: boolean): void;
  /** Brings the hooks in the page into line with the settings, which were `before`. */
  reconfigure(before: Settings): void;
}

export function createSources(config: Config, addStep: LeadUp['addStep']): Sources {
  /** The last takes all. */
  const takers: { record: RecordCapture; isSilent: boolean }[] = [];
  let hooks: AbortController | undefined;

  function rehook(): void {
    hooks?.abort();
    if (!takers.length) return;
    hooks = new AbortController();
    protectOwnTimers(hooks.signal);
    watchRealm(globalThis as Realm, sources, hooks.signal);
    if (globalThis.document && config.settings.trail) watchTrail(addStep, hooks.signal);
  }

  const sources: Sources = {
    get settings() {
      return config.settings;
    },
    get scrubber() {
      return config.scrubber;
    },
    get silent() {
      return !!takers.at(-1)?.isSilent;
    },
    addStep,
    tieToFailing,
    isListening: () => takers.length > 0,
    record: withVerdicts((capture, origin) => takers.at(-1)?.record(capture, origin), config),
    watch(record, signal, isSilent = false) {
      const taker = { record, isSilent };
      if (takers[isSilent ? 'push' : 'unshift'](taker) === 1) rehook();
      onAbort(signal, () => {
        takers.splice(takers.indexOf(taker), 1);
        if (!takers.length) rehook();
      });
    },
    reconfigure(before) {
      const hooked = ({ trail, callSites, bodies, console }: Settings): string =>
        [trail, callSites, bodies, console].join();
      if (hooked(before) !== hooked(config.settings)) rehook();
    },
  };
  return sources;
}
