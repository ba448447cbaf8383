/** Joins the stages: pipeline, history, storage and announcer. It touches nothing in the page. */

import { createScene, type Scene } from '../capture/lead-up/lead-up.js';
import { apply, emptyLedger } from '../history/changes.js';
import { createHistory, type History } from '../history/list.js';
import { guarded } from '../host/guard.js';
import { batched } from '../host/natives.js';
import { createMapper, type Mapper } from '../maps/mapper.js';
import { createRequests, type Requests } from '../maps/requests.js';
import { DEFAULTS, type Settings } from '../options/options.js';
import type { Draft } from '../pipeline/draft.js';
import { createPipeline, type Pipeline, type PipelineHost } from '../pipeline/pipeline.js';
import { createScrubber, type Scrubber } from '../redact/scrubber.js';
import { oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { createStorage, type Storage } from '../storage/storage.js';
import { type Announcer, createAnnouncer } from './callbacks.js';

/** What the overlay hears. */
export interface Viewer {
  refresh(): void;
  arrive(report: Report, replaces?: string): void;
}

export interface Core {
  settings: Settings;
  scrubber: Scrubber;
  viewer?: Viewer | undefined;
  /** Takes up the journal and storage now, if that is still to come. */
  wake?: (() => void) | undefined;
  history: History;
  storage: Storage;
  mapper: Mapper;
  pipeline: Pipeline;
  announcer: Announcer;
  scene: Scene;
  requests: Requests;
  /** The history, and up to `limit` of the newest reports that still wait for their maps. */
  list(limit?: number): Report[];
  /** A pipeline whose reports go to `onReport` and nowhere else. */
  aside(onReport: PipelineHost['onReport']): Pipeline;
}

const SAVE_DELAY = 20;
const MAX_DRAFTS_ANNOUNCED = 20;

/** Folds occurrences with one id into one report each. */
export function group(occurrences: Report[]): Report[] {
  const ledger = emptyLedger();
  occurrences.forEach((report, index) => {
    apply(ledger, { type: 'count', id: report.id, report, op: String(index) });
  });
  return Array.from(ledger.entries.values(), (entry) => entry.report);
}

const rawOf = (drafts: Draft[]): Report[] => drafts.flatMap((draft) => draft.raw?.() ?? []);

export function createCore(): Core {
  const refresh = (): void => guarded(() => core.viewer?.refresh());
  const changed = batched(() => {
    if (history.unsaved().length) storage.sync();
    refresh();
  }, SAVE_DELAY);

  const history = createHistory(() => core.settings.maxReports, changed);
  const storage = createStorage(history, refresh);
  const announcer = createAnnouncer(history, () => core.settings);
  const scene = createScene(() => core.scrubber);
  const requests = createRequests();
  const mapper = createMapper(requests.download, () =>
    Array.from(globalThis.document?.scripts ?? [], (script) => script.src)
      .filter(Boolean)
      .reverse(),
  );

  const common = { mapper, context: () => core, scene: scene.next };
  const pipeline = createPipeline({
    ...common,
    onReport(report, { op, rawId, isLogged = false }) {
      announcer.mapped(report, rawId, isLogged);
      history.change({ type: 'count', id: report.id, report, op });
      guarded(() => core.viewer?.arrive(report, rawId));
    },
    onWaiting() {
      const unseen = pipeline.pending().filter((draft) => !draft.rawId);
      for (const raw of rawOf(unseen.slice(0, MAX_DRAFTS_ANNOUNCED))) {
        announcer.pending(raw);
        guarded(() => core.viewer?.arrive(raw));
      }
      refresh();
    },
    onShed: (count) => history.change({ type: 'lose', count }),
  });

  const core: Core = {
    settings: DEFAULTS,
    scrubber: createScrubber(DEFAULTS.redact),
    history,
    storage,
    mapper,
    pipeline,
    announcer,
    scene,
    requests,
    aside: (onReport) => createPipeline({ ...common, onReport }),
    list(limit = core.settings.maxReports) {
      const drafts = pipeline.pending();
      if (!drafts.length) return history.list();
      const shown = drafts.filter((draft, index) => draft.rawId || index >= drafts.length - limit);
      return group([...history.list(), ...rawOf(shown)]).sort(oldestFirst);
    },
  };
  return core;
}
