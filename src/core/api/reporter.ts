/** The core: what must be there before the app runs, or must happen inside the app's call. `rest.ts` has the rest. */

import { reconfigured } from '../../options/config.js';
import type { Options } from '../../options/options.js';
import { now } from '../../platform/natives.js';
import { outsideZones } from '../../platform/zones.js';
import type { Selection } from '../../report/types.js';
import type { Listener, Reporter } from '../contract.js';
import { onRewrite } from '../hooks/document-open.js';
import { fault } from '../hooks/guard.js';
import { hearInputFirst, isShortcut } from '../hooks/input.js';
import { config } from '../options/in-force.js';
import { closeBatch, handOver, noteClear, onCapture, onRestBuilt, watchLeaving } from '../queue/handover.js';
import {
  askRest,
  builtRest,
  isRestNeeded,
  type Rest,
  type RestSource,
  setRestSource,
  whenBuilt,
  withRest,
} from '../queue/link.js';
import { setRuntime } from '../runtime.js';
import { isOutsider, shared } from '../shared.js';
import { watchScripts } from '../sources/scripts.js';
import { hookedOptions, rehook, watchSources } from '../sources/sources.js';
import { isListening, screen } from '../sources/takers.js';
import { complaints } from './complaints.js';
import { lent } from './lent.js';

let installed: AbortController | undefined;

/** Runs `task` after all that has been captured so far. */
function ask<T>(task: (rest: Rest) => Promise<T>): Promise<T> {
  closeBatch();
  return askRest(task);
}

/** Runs `task` after all that has been captured so far, but only if there is a history for it to change. */
function tell(task: (rest: Rest) => void): void {
  closeBatch();
  if (isRestNeeded()) whenBuilt(task);
}

/** Subscribing does not load the rest. The listener waits until something else does. */
function subscribe(listener: Listener, which?: Selection): () => void {
  let end: (() => void) | undefined;
  let isEnded = false;
  whenBuilt((rest) => {
    if (!isEnded) end = rest.subscribe(listener, which);
  });
  return () => {
    isEnded = true;
    end?.();
  };
}

function configure(options: Options): void {
  const before = config.settings;
  const hooked = hookedOptions();
  Object.assign(config, reconfigured(config, options));
  if (hooked !== hookedOptions()) rehook();
  builtRest()?.reconfigure(before);
}

function install(options: Options = {}): void {
  configure(options);
  if (installed || !globalThis.document) return;
  if (isOutsider()) return void fault('This page has another release of Carp already, so this one is off.');
  installed = new AbortController();
  const { signal } = installed;
  hearInputFirst(signal, (event) => {
    // The shortcut opens even an empty panel, which is the way to Import.
    if (builtRest() || isShortcut(event as KeyboardEvent)) withRest((rest) => rest.onInput(event));
  });
  watchScripts(signal);
  watchLeaving(signal);
  whenBuilt((rest) => signal.aborted || rest.follow(signal));
  watchSources(handOver, signal);
  onRewrite(signal, () => {
    uninstall();
    install();
  });
}

function uninstall(): void {
  installed?.abort();
  installed = undefined;
}

const reporter: Reporter = {
  ...complaints,
  attach(runtime) {
    setRuntime(runtime);
    return lent;
  },
  onCapture,
  screen,
  configure,
  install: (options) => outsideZones(() => install(options)),
  uninstall,
  isListening,
  reports: (which) => ask((rest) => rest.reports(which)),
  flush: () => ask((rest) => rest.flush()),
  clear() {
    const time = now();
    noteClear(time);
    return askRest((rest) => rest.clear(time));
  },
  exportReports: (format, id) => ask((rest) => rest.exportReports(format, id)),
  importReports: (file) => ask((rest) => rest.importReports(file)),
  subscribe,
  follow: (task) => whenBuilt((rest) => task(rest.history)),
  outdate(files) {
    const time = now();
    tell((rest) => rest.outdate(files, time));
  },
  show: () => withRest((rest) => outsideZones(rest.show)),
  hide: () => tell((rest) => rest.hide()),
};

/** The realm's one reporter. It is this copy's, with its rest from `source`, unless another copy of Carp came first. */
export function realmReporter(source: RestSource): Reporter {
  const state = shared();
  if (!state.reporter) setRestSource(source, reporter, onRestBuilt);
  state.reporter ??= reporter;
  return state.reporter;
}
