/** A capture in, a report out: batches, then parses, maps and blames. */

import type { Scene } from '../capture/lead-up/lead-up.js';
import type { Origin } from '../capture/recorder.js';
import { fault, guarded } from '../host/guard.js';
import { batched, now } from '../host/natives.js';
import { remember } from '../host/remember.js';
import type { Mapper } from '../maps/mapper.js';
import type { Config } from '../options/config.js';
import type { Settings } from '../options/options.js';
import { preferences } from '../options/preferences.js';
import type { Capture } from '../report/capture.js';
import type { Report } from '../report/types.js';
import type { Context } from '../stack/classify.js';
import type { Judged } from './assemble.js';
import { appFinder, assemble } from './assemble.js';
import { createBatch } from './batch.js';
import type { Draft } from './draft.js';
import { toReport } from './draft.js';
import { inSlice, limited } from './pace.js';
import type { Stacks } from './stacks.js';
import { mapStacks, parseCapture } from './stacks.js';

/** Where a pipeline's drafts go. */
export interface Sink {
  /** A batch has closed, and its drafts are settled later. `raw` makes a pending report, which a storm seldom needs. */
  open?(drafts: [draft: Draft, raw: () => Report][]): void;
  /** `mapped` makes the report, which a sink that has dropped the draft meanwhile need not do. */
  settle(draft: Draft, mapped: () => Report): void;
  /** The app has caught one occurrence of a report that was settled. */
  caught?(id: string): void;
}

export interface Pipeline {
  /** Returns a function to call if the app catches this occurrence later. */
  add(capture: Capture, origin?: Origin): () => void;
  /** Takes over what an earlier page could not finish. */
  resume(drafts: Draft[]): void;
  /** Closes the batch now. */
  close(): void;
  /** Closes the batch, and resolves when all so far is settled. */
  idle(): Promise<unknown>;
}

/** Each is worked out when first asked for. */
interface Judging {
  raw(): Judged;
  mapped(): Promise<() => Judged>;
}

const MAX_RECENT = 20;
const MAX_JUDGED = 100;
/** When a map arrives, all the stacks that wait for it go on in one task. */
const MAX_MAPPING = 20;
const BATCH_DELAY = 10;
/** A render loop logs the same in every frame, which can wait to be counted. */
const REPEAT_DELAY = 200;
/** A storm that never yields is handed on in parts, so that the sink can bound it. */
const MAX_BATCH = 5_000;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function createPipeline(
  config: Config,
  scene: () => Scene,
  mapper: Pick<Mapper, 'locate' | 'version'>,
  sink: Sink,
): Pipeline {
  const running = new Set<Promise<unknown>>();
  const batch = createBatch((capture, time) => ({ capture, count: 0, firstSeen: time, lastSeen: time, ...scene() }));
  /** A batch is judged by the options that it was captured under. */
  let batchConfig = { ...config };
  const closeSoon = batched(() => guarded(close), BATCH_DELAY);
  const closeLater = batched(() => guarded(close), REPEAT_DELAY);
  /** The stack of each message of the last batch. */
  let lastStacks = new Map<string, string>();

  const whenFree = limited(MAX_MAPPING);
  /** Equal stacks, as of a storm or a render loop, are judged once for as long as the settings stay. */
  const judged = new WeakMap<Settings, Map<string, Judging>>();

  function judging(capture: Capture, context: Context): Judging {
    const { stack, position, original, joins, args, byCaller = false, causes } = capture;
    const rest = [position, joins, args, byCaller, causes?.map((cause) => cause.stack)];
    const key = JSON.stringify([mapper.version(), context.treatAsLibrary, rest]) + stack;
    const known = judged.get(context.settings) ?? new Map<string, Judging>();
    judged.set(context.settings, known);
    return remember(known, key, MAX_JUDGED, () => {
      const judge = (stacks: Stacks): (() => Judged) => once(() => assemble(stacks, byCaller, context));
      const map = async (): Promise<Stacks> =>
        original ? parseCapture(capture) : mapStacks(parseCapture(capture), mapper.locate, appFinder(context));
      return { raw: once(() => judge(parseCapture(capture))()), mapped: once(() => whenFree(map).then(judge)) };
    });
  }

  function start(drafts: Draft[], under: Config): void {
    const { library, muted } = preferences();
    const context = { ...under, treatAsLibrary: library };

    function raw(draft: Draft): Report {
      const report = toReport(draft, judging(draft.capture, context).raw(), context.settings, muted);
      draft.rawId = report.id;
      return { ...report, pending: true };
    }

    async function settle(draft: Draft): Promise<void> {
      const mapped = await inSlice(() => judging(draft.capture, context).mapped());
      await inSlice(() =>
        guarded(() =>
          sink.settle(draft, () => {
            const report = toReport(draft, mapped(), context.settings, muted);
            draft.id = report.id;
            return report;
          }),
        ),
      );
    }

    for (const draft of drafts) {
      if (draft.event?.defaultPrevented) draft.capture.handled ??= true;
      draft.event = undefined;
    }
    sink.open?.(drafts.map((draft) => [draft, once(() => raw(draft))]));
    const work: Promise<unknown> = Promise.all(drafts.map((draft) => settle(draft).catch(fault))).then(() =>
      running.delete(work),
    );
    running.add(work);
  }

  function close(): void {
    if (!batch.size()) return;
    const drafts = batch.close();
    lastStacks = new Map(drafts.slice(-MAX_RECENT).map(({ capture }) => [capture.message, capture.stack]));
    start(drafts, batchConfig);
  }

  return {
    close,
    resume: (drafts) => start(drafts, config),
    add(capture, origin = {}) {
      if (batchConfig.settings !== config.settings) {
        close();
        batchConfig = { ...config };
      }
      const draft = batch.add(capture, origin, now());
      if (batch.size() > MAX_BATCH) close();
      const isRepeat = origin.logged && !origin.thrown && lastStacks.get(capture.message) === capture.stack;
      (isRepeat ? closeLater : closeSoon)();
      return () => {
        draft.caught = (draft.caught ?? 0) + 1;
        if (draft.id) sink.caught?.(draft.id);
      };
    },
    async idle() {
      close();
      return Promise.all(running);
    },
  };
}
