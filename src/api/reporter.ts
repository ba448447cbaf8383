/** The core: what must be there before the app runs, or must happen inside the app's call. `rest/rest.ts` has the rest. */

import { createLeadUp } from '../capture/lead-up/lead-up.js';
import { watchScripts } from '../capture/scripts.js';
import { createSources } from '../capture/sources.js';
import type { Listener, Reporter } from '../host/contract.js';
import { hearInputFirst, isShortcut } from '../host/input.js';
import { now } from '../host/natives.js';
import { onRewrite } from '../host/rewrites.js';
import { shared } from '../host/shared.js';
import { outsideZones } from '../host/zones.js';
import { defaultConfig, reconfigured } from '../options/config.js';
import type { Options } from '../options/options.js';
import type { Selection } from '../report/types.js';
import { createComplaints } from './complaints.js';
import { createHandover } from './handover.js';
import { type Core, createLink, type Rest, type RestSource } from './link.js';

export function createReporter(restSource: RestSource): Reporter {
  const config = defaultConfig();
  const leadUp = createLeadUp(config);
  const core = (): Core => ({
    config,
    reporter,
    loadId: leadUp.loadId,
    newOp: () => leadUp.scene().op,
    closeBatch: handover.close,
    writeJournal: handover.writeJournal,
  });

  // Sources capture. The handover gets each capture to the rest, which the link builds on first need.
  const sources = createSources(config, leadUp.addStep);
  const link = createLink(restSource, core, () => handover.onBuilt());
  const handover = createHandover(config, leadUp, link);
  let installed: AbortController | undefined;

  /** Runs `task` after all that has been captured so far. */
  function call<T>(task: (rest: Rest) => Promise<T>): Promise<T> {
    handover.close();
    return link.call(task);
  }

  /** Likewise, but only if there is a history that it could change. */
  function tell(task: (rest: Rest) => void): void {
    handover.close();
    if (link.isNeeded) link.whenBuilt(task);
  }

  /** To listen is no reason to build the rest. */
  function subscribe(listener: Listener, which?: Selection): () => void {
    let end: (() => void) | undefined;
    let isEnded = false;
    link.whenBuilt((rest) => {
      if (!isEnded) end = rest.subscribe(listener, which);
    });
    return () => {
      isEnded = true;
      end?.();
    };
  }

  function configure(options: Options): void {
    const before = config.settings;
    Object.assign(config, reconfigured(config, options));
    sources.reconfigure(before);
    link.rest?.reconfigure(before);
  }

  function install(options: Options = {}): void {
    configure(options);
    if (installed || !globalThis.document) return;
    installed = new AbortController();
    const { signal } = installed;
    hearInputFirst(signal, (event) => {
      if (!isShortcut(event as KeyboardEvent)) return link.rest?.onInput(event);
      // It opens even an empty panel, which is the way to Import.
      link.whenBuilt((rest) => rest.onInput(event));
      link.need();
    });
    watchScripts(signal);
    handover.follow(signal);
    link.whenBuilt((rest) => signal.aborted || rest.follow(signal));
    sources.watch((capture, origin) => {
      shared().onCapture?.(capture);
      return handover.add(capture, origin);
    }, signal);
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
    ...createComplaints(sources, leadUp.scene, link),
    recorder: sources,
    configure,
    install: (options) => outsideZones(() => install(options)),
    uninstall,
    isListening: sources.isListening,
    reports: (which) => call((rest) => rest.reports(which)),
    flush: () => call((rest) => rest.flush()),
    async flushCaptured() {
      handover.close();
      if (link.isNeeded) await reporter.flush();
    },
    clear() {
      const time = now();
      handover.clear(time);
      return link.call((rest) => rest.clear(time));
    },
    exportReports: (format, id) => call((rest) => rest.exportReports(format, id)),
    importReports: (file) => call((rest) => rest.importReports(file)),
    subscribe,
    follow: link.whenBuilt,
    outdate(files) {
      const time = now();
      tell((rest) => rest.outdate(files, time));
    },
    show() {
      link.whenBuilt((rest) => outsideZones(rest.show));
      link.need();
    },
    hide: () => tell((rest) => rest.hide()),
  };
  return reporter;
}
