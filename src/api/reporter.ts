/** Makes the realm's one reporter, and attaches it to the page. */

import { watchTrail } from '../capture/lead-up/trail.js';
import { watchRealm } from '../capture/realms/realm.js';
import type { Recorder } from '../capture/recorder.js';
import { activeArguments } from '../capture/values/arguments.js';
import { fromLogged } from '../capture/values/describe.js';
import type { Reporter } from '../host/contract.js';
import { attempt } from '../host/guard.js';
import { sleep } from '../host/natives.js';
import { shared } from '../host/shared.js';
import type { Options } from '../options/options.js';
import { withOptions } from '../options/validate.js';
import { createOverlay, type Overlay } from '../overlay/overlay.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { scrubDeep } from '../redact/deep.js';
import { createScrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';
import { messageText } from '../report/message.js';
import { oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { followLifecycle } from '../storage/lifecycle.js';
import { createActions } from './actions.js';
import { createCore, group } from './core.js';

export function createReporter(): Reporter {
  const core = createCore();
  const actions = createActions(core);
  /** The running capture() calls. The innermost takes all that is recorded. */
  const captures: Pipeline[] = [];
  let installed: { stop: AbortController; overlay: Overlay; afterRecord(): void } | undefined;
  let sources: AbortController | undefined;

  const recorder: Recorder = {
    get settings() {
      return core.settings;
    },
    get scrubber() {
      return core.scrubber;
    },
    get silent() {
      return captures.length > 0;
    },
    record(capture, origin = {}) {
      if (!sources) return () => undefined;
      const { remark } = shared();
      if (remark?.handled) capture.handled = true;
      if (remark?.ownerStack) capture.ownerStack = remark.ownerStack;
      if (remark?.note) capture.notes = [...(capture.notes ?? []), core.scrubber.text(remark.note)];
      const capturing = captures.at(-1);
      // Inside capture() it is Carp that cancels the event, not the app.
      const draft = capturing ? capturing.add(capture, { thrown: origin.thrown }) : core.pipeline.add(capture, origin);
      installed?.afterRecord();
      return () => {
        draft.capture.handled = true;
        if (draft.id) core.history.change({ type: 'flag', id: draft.id, flags: { handled: true } });
      };
    },
  };

  function isOwnRequest(blocked: string): boolean {
    const { carpout } = core.settings;
    const sink = attempt(() => (carpout ? new URL(String(carpout), document.baseURI).href : ''));
    // Some browsers name only the origin of a blocked URL.
    return [...core.requests.urls, sink].some((url) => url === blocked || url?.startsWith(`${blocked}/`));
  }

  /** Brings the hooks in the page into line with the settings. */
  function rewatch(): void {
    sources?.abort();
    sources = installed || captures.length ? new AbortController() : undefined;
    if (!sources) return;
    watchRealm(globalThis as Window & typeof globalThis, recorder, sources.signal, isOwnRequest);
    if (installed && core.settings.trail) watchTrail(core.scene.addStep, sources.signal);
  }

  function configure(options: Options): void {
    const before = core.settings;
    const settings = withOptions(before, options);
    const scrubber = settings.redact === before.redact ? core.scrubber : createScrubber(settings.redact);
    for (const pipeline of [core.pipeline, ...captures]) pipeline.close();
    Object.assign(core, { settings, scrubber });
    if (!settings.trail) core.scene.forgetSteps();
    if (settings.trail !== before.trail || String(settings.console) !== String(before.console)) rewatch();
    if (settings.maxReports < before.maxReports && installed) core.history.trim();
    core.viewer?.refresh();
  }

  function complaint(args: unknown[], stack: string, byCaller: boolean): Capture {
    const capture = fromLogged(args, stack, 'warning', byCaller ? 'carp' : 'cluck', recorder);
    return { ...capture, stack, byCaller, backtrace: !byCaller, args: activeArguments(recorder) };
  }

  return {
    ...actions,
    configure,
    isListening: () => !!sources,
    subscribe: core.announcer.subscribe,
    show: () => installed?.overlay.toggle(true, true),
    hide: () => installed?.overlay.toggle(false),
    tracedArguments: () => activeArguments(recorder),
    record: (capture) => recorder.record(scrubDeep(capture, core.scrubber)),
    report: (thrown, stack) => recorder.record(fromLogged([thrown], stack, 'error', 'report', recorder), { thrown }),

    install(options = {}) {
      configure(options);
      if (installed || !globalThis.document) return;
      const stop = new AbortController();
      const { history, storage, announcer } = core;
      const overlay = createOverlay(
        {
          ...actions,
          list: core.list,
          settings: () => core.settings,
          dropped: history.dropped,
          isSaving: storage.isSaving,
          isCurrent: announcer.isCurrent,
        },
        stop.signal,
      );
      core.viewer = overlay;
      installed = { stop, overlay, afterRecord: followLifecycle(core, stop.signal) };
      rewatch();
    },

    uninstall() {
      installed?.stop.abort();
      installed = core.viewer = undefined;
      rewatch();
    },

    complain(args, stack, byCaller) {
      recorder.record(complaint(args, stack, byCaller));
      return !recorder.silent;
    },

    async describe(args, stack, byCaller) {
      let text = '';
      const pipeline = core.aside((report) => {
        text = messageText(report, !!report.backtrace);
      });
      pipeline.add(complaint(args, stack, byCaller), {});
      await pipeline.idle();
      return text;
    },

    async capture(task) {
      const found: Report[] = [];
      const pipeline = core.aside((report) => found.push(report));
      captures.push(pipeline);
      if (!sources) rewatch();
      try {
        await task();
        // The browser tells of an unhandled rejection in a later task, which may come after one timer.
        await sleep();
        await sleep();
      } finally {
        captures.splice(captures.indexOf(pipeline), 1);
        if (!installed) rewatch();
      }
      await pipeline.idle();
      return structuredClone(group(found).sort(oldestFirst));
    },
  };
}
