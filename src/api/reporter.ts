/** Joins the stages, in the order in which a report passes them. */

import { watchHotUpdates } from '../capture/hot-updates.js';
import { createLeadUp } from '../capture/lead-up/lead-up.js';
import { createSources } from '../capture/sources.js';
import { createEdits } from '../history/edits.js';
import { createHistory } from '../history/history.js';
import type { Reporter } from '../host/contract.js';
import { now } from '../host/natives.js';
import { onRewrite } from '../host/rewrites.js';
import { shared } from '../host/shared.js';
import { outsideZones } from '../host/zones.js';
import { createPageMapper } from '../maps/page-mapper.js';
import { defaultConfig, reconfigured } from '../options/config.js';
import type { Options } from '../options/options.js';
import type { Overlay } from '../overlay/overlay.js';
import { createOverlay } from '../overlay/overlay.js';
import type { Pipeline, Sink } from '../pipeline/pipeline.js';
import { createPipeline } from '../pipeline/pipeline.js';
import { createLifecycle } from '../storage/lifecycle.js';
import { createStorage } from '../storage/storage.js';
import { createActions } from './actions.js';
import { createCallbacks } from './callbacks.js';
import { createComplaints } from './complaints.js';

export function createReporter(): Reporter {
  const config = defaultConfig();
  const leadUp = createLeadUp(config);
  const mapper = createPageMapper();
  const pipelineTo = (sink: Sink): Pipeline => createPipeline(config, leadUp.scene, mapper, sink);

  // Sources capture. The pipeline maps and blames. The history keeps the result.
  const sources = createSources(config, leadUp, mapper.urls);
  const history = createHistory(config);
  const pipeline = pipelineTo(history);

  // Storage, the user's callbacks and the overlay each follow the history.
  const storage = createStorage(history, config);
  const lifecycle = createLifecycle({ config, loadId: leadUp.loadId, mapper, pipeline, history, storage });
  const { subscribe, flushLog } = createCallbacks(history, config);
  const edits = createEdits(history, config, () => leadUp.scene().op);
  const actions = createActions({ config, pipeline, history, sync: storage.sync, wake: lifecycle.wake, flushLog });
  let installed: { stop: AbortController; overlay: Overlay } | undefined;

  function configure(options: Options): void {
    const before = config.settings;
    Object.assign(config, reconfigured(config, options));
    sources.reconfigure(before);
    if (installed && config.settings.maxReports < before.maxReports) history.trim();
    if (config.settings.project !== before.project) storage.reopen();
    installed?.overlay.refresh();
  }

  function install(options: Options = {}): void {
    configure(options);
    if (installed || !globalThis.document) return;
    const stop = new AbortController();
    const { signal } = stop;
    installed = { stop, overlay: createOverlay({ config, history, storage, ...actions, ...edits }, signal) };
    mapper.follow(signal);
    watchHotUpdates(signal, (update) => {
      // What waits must be mapped as the code that it came from.
      pipeline.close();
      history.hotUpdate(update);
    });
    lifecycle.follow(signal, () => flushLog(true));
    sources.watch((capture, origin) => {
      shared().onCapture?.(capture);
      lifecycle.afterCapture();
      return pipeline.add(capture, origin);
    }, signal);
    onRewrite(signal, () => {
      uninstall();
      install();
    });
  }

  function uninstall(): void {
    installed?.stop.abort();
    installed = undefined;
  }

  return {
    ...actions,
    ...createComplaints(sources, pipelineTo),
    configure,
    install: (options) => outsideZones(() => install(options)),
    uninstall,
    subscribe,
    onCurrent: history.onCurrent,
    outdate(files) {
      const time = now();
      history.hotUpdate({ modules: files, time });
      storage.load().then(() => edits.outdate(files, time));
    },
    isListening: sources.isListening,
    show: () => outsideZones(() => installed?.overlay.toggle(true, true)),
    hide: () => installed?.overlay.toggle(false),
  };
}
