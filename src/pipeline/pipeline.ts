/** A capture in, a report out: batches, then parses, maps and blames. */

import type { Scene } from '../capture/lead-up/lead-up.js';
import type { Origin } from '../capture/recorder.js';
import { fault, guarded } from '../host/guard.js';
import { batched, now } from '../host/natives.js';
import { remember } from '../host/remember.js';
import type { Mapper } from '../maps/mapper.js';
import type { Config } from '../options/config.js';
import { preferences } from '../options/preferences.js';
import type { Capture } from '../report/capture.js';
import type { Report } from '../report/types.js';
import type { Context } from '../stack/classify.js';
import type { Judged } from './assemble.js';
import { appFinder, assemble } from './assemble.js';
import { createBatch } from './batch.js';
import type { Draft } from './draft.js';
import { toReport } from './draft.js';
import type { Stacks } from './stacks.js';
import { mapStacks, parseCapture } from './stacks.js';

/** Where a pipeline's drafts go. */
export interface Sink {
  /** A batch has closed. Each of its drafts has a raw report now, and is settled later. */
  open?(drafts: Draft[]): void;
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

interface Judging {
  raw(): Judged;
  mapping: Promise<() => Judged>;
}

const MAX_RECENT = 20;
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

/** Drafts with equal stacks are parsed, mapped and judged once for all. */
function byStacks(drafts: Draft[]): Map<string, Draft[]> {
  const alike = new Map<string, Draft[]>();
  for (const draft of drafts) {
    const { stack, position, ownerStack, joins, args, byCaller, causes } = draft.capture;
    const key =
      JSON.stringify([position, ownerStack, joins, args, byCaller, causes?.map((cause) => cause.stack)]) + stack;
    if (!alike.get(key)?.push(draft)) alike.set(key, [draft]);
  }
  return alike;
}

export function createPipeline(
  config: Config,
  scene: () => Scene,
  mapper: Pick<Mapper, 'locate' | 'version'>,
  sink: Sink,
): Pipeline {
  const running = new Set<Promise<void>>();
  const batch = createBatch((capture, time) => ({ capture, count: 0, firstSeen: time, lastSeen: time, ...scene() }));
  /** A batch is judged by the options that it was captured under. */
  let batchConfig = { ...config };
  const closeSoon = batched(() => guarded(close), BATCH_DELAY);
  const closeLater = batched(() => guarded(close), REPEAT_DELAY);
  /** The stack of each message of the last batch. */
  let lastStacks = new Map<string, string>();

  /** A render loop's stack comes in batch after batch, and is judged once while nothing that it is judged by changes. */
  const recent = new Map<string, Judging>();
  let judgedBy: unknown[] = [];

  function judging(capture: Capture, context: Context): Judging {
    const parsed = parseCapture(capture);
    const judged = (stacks: Stacks): (() => Judged) => once(() => assemble(stacks, !!capture.byCaller, context));
    const located = capture.original ? Promise.resolve(parsed) : mapStacks(parsed, mapper.locate, appFinder(context));
    return { raw: judged(parsed), mapping: located.then(judged) };
  }

  async function run(key: string, drafts: Draft[], context: Context, muted: Record<string, boolean>): Promise<void> {
    const { raw, mapping } = remember(recent, key, MAX_RECENT, () => judging((drafts[0] as Draft).capture, context));
    for (const draft of drafts) {
      draft.raw = once(() => {
        const report = toReport(draft, raw(), context.settings, muted);
        draft.rawId = report.id;
        return { ...report, pending: true };
      });
    }
    const mapped = await mapping;
    for (const draft of drafts) {
      guarded(() =>
        sink.settle(draft, () => {
          const report = toReport(draft, mapped(), context.settings, muted);
          draft.id = report.id;
          return report;
        }),
      );
    }
  }

  function start(drafts: Draft[], under: Config): void {
    const { library, muted } = preferences();
    const context = { ...under, treatAsLibrary: library };
    for (const draft of drafts) {
      if (draft.event?.defaultPrevented) draft.capture.handled ??= true;
      draft.event = undefined;
    }
    const basis = [under.settings, library, mapper.version()];
    if (basis.some((part, index) => part !== judgedBy[index])) recent.clear();
    judgedBy = basis;
    for (const [key, alike] of byStacks(drafts)) {
      const work = run(key, alike, context, muted)
        .catch(fault)
        .finally(() => running.delete(work));
      running.add(work);
    }
    sink.open?.(drafts.filter((draft) => draft.raw));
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
