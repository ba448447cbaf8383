/** Takes captures from the batch through parsing, mapping and blame. Until its maps arrive, each draft has a raw report. */
import type { Origin } from '../capture/recorder.js';
import { fault, guarded } from '../host/guard.js';
import { batched, later, now } from '../host/natives.js';
import type { Mapper } from '../maps/mapper.js';
import { preferences } from '../options/preferences.js';
import type { Capture } from '../report/capture.js';
import { leastWantedFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import type { Context } from '../stack/classify.js';
import { assemble, parseCapture, type Stacks } from './assemble.js';
import { createBatch } from './batch.js';
import { type Draft, toReport } from './draft.js';

export interface Pipeline {
  add(capture: Capture, origin: Origin): Draft;
  /** Takes over what an earlier page could not finish. */
  resume(drafts: Draft[]): void;
  /** Closes the batch now, under the settings in force. */
  close(): void;
  /** Closes the batch, and resolves when all so far is done. */
  idle(): Promise<unknown>;
  /** Closed, and not done yet. */
  pending(): Draft[];
  discard(drafts: Draft[]): void;
}

export interface PipelineHost {
  mapper: Mapper;
  context(): Pick<Context, 'settings' | 'scrubber'>;
  /** What surrounds a capture that is captured now. */
  scene(): Pick<Draft, 'op' | 'sequence' | 'trail' | 'page'>;
  onReport(report: Report, draft: Draft): void;
  /** Some drafts are waiting for the network. */
  onWaiting?(): void;
  onShed?(count: number): void;
}

const BATCH_DELAY = 10;
const MAX_WAITING = 5_000;

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function createPipeline(host: PipelineHost): Pipeline {
  const pending = new Set<Draft>();
  const running = new Set<Promise<void>>();
  const batch = createBatch((capture, time) => ({
    capture,
    count: 0,
    firstSeen: time,
    lastSeen: time,
    ...host.scene(),
  }));
  const closeSoon = batched(() => guarded(close), BATCH_DELAY);

  /** The drafts share one stack, which is parsed, mapped and judged once for all. */
  async function run(
    drafts: Draft[],
    capture: Capture,
    context: Context,
    muted: Record<string, boolean>,
  ): Promise<void> {
    const raw = parseCapture(capture);
    const judged = (stacks: typeof raw): Stacks => assemble(stacks, !!capture.byCaller, context);
    const rawStacks = once(() => judged(raw));
    for (const draft of drafts) {
      draft.raw = once(() => {
        const report = toReport(draft, rawStacks(), context.settings, muted);
        draft.rawId = report.id;
        return { ...report, pending: true };
      });
    }
    const located = capture.original
      ? raw
      : await Promise.all(raw.map((stack) => Promise.all(stack.map(host.mapper.locate))));
    const stacks = judged(located);
    for (const draft of drafts) {
      if (!pending.delete(draft)) continue;
      const report = toReport(draft, stacks, context.settings, muted);
      draft.id = report.id;
      host.onReport(report, draft);
    }
  }

  function start(drafts: Draft[]): void {
    const { settings, scrubber } = host.context();
    const { library, muted } = preferences();
    const context = { settings, scrubber, treatAsLibrary: library };
    const groups = new Map<string, Draft[]>();
    for (const draft of drafts) {
      const { stack, position, ownerStack, args, byCaller, causes } = draft.capture;
      if (draft.event?.defaultPrevented) draft.capture.handled = true;
      draft.event = undefined;
      pending.add(draft);
      const key = JSON.stringify([position, ownerStack, args, byCaller, causes?.map((cause) => cause.stack)]) + stack;
      if (!groups.get(key)?.push(draft)) groups.set(key, [draft]);
    }
    for (const group of groups.values()) {
      const work = run(group, (group[0] as Draft).capture, context, muted)
        .catch(fault)
        .finally(() => {
          discard(group);
          running.delete(work);
        });
      running.add(work);
    }
    later(() => pending.size && host.onWaiting?.());
  }

  function close(): void {
    if (batch.size()) start(batch.close());
  }

  function discard(drafts: Draft[]): void {
    for (const draft of drafts) pending.delete(draft);
  }

  /** Bounds the memory of a storm that never yields, or that outruns a slow map, as eviction would later. */
  function shed(keep: number): void {
    close();
    const ranked = [...pending].map((draft) => ({
      draft,
      level: draft.capture.level,
      lastSeen: draft.lastSeen,
      sequence: draft.sequence,
    }));
    const unwanted = ranked.sort(leastWantedFirst).slice(0, -keep);
    discard(unwanted.map(({ draft }) => draft));
    host.onShed?.(unwanted.length);
  }

  return {
    close,
    discard,
    resume: start,
    pending: () => [...pending],
    add(capture, origin) {
      const draft = batch.add(capture, origin, now());
      const keep = Math.max(MAX_WAITING, host.context().settings.maxReports);
      if (host.onShed && batch.size() + pending.size > 2 * keep) shed(keep);
      closeSoon();
      return draft;
    },
    idle() {
      close();
      return Promise.all(running);
    },
  };
}
