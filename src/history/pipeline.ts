/** Takes captures from the batch through parsing, mapping and blame. Until its maps arrive, each has a raw draft. */
import type { Origin } from '../capture/recorder.js';
import { fault, guarded } from '../host/guard.js';
import { batched, later, now } from '../host/natives.js';
import type { Mapper } from '../maps/mapper.js';
import { preferences } from '../options/preferences.js';
import type { Capture } from '../report/capture.js';
import { leastWantedFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { assemble, parseCapture, type Stacks } from '../stack/assemble.js';
import type { Context } from '../stack/classify.js';
import { createBatch, type Open } from './batch.js';
import { type Occurrences, toReport } from './occurrences.js';

export interface Job extends Open {
  /** The raw report. It is made when first asked for, which in a storm is mostly never. */
  draft?: () => Report;
  /** The id of the draft, if one was made, and of the report, once there is one. */
  draftId?: string;
  id?: string;
}

export interface Pipeline {
  add(capture: Capture, origin: Origin): Job;
  /** Takes over what an earlier page could not finish. */
  resume(occurrences: Occurrences[]): void;
  /** Closes the batch now, under the settings in force. */
  close(): void;
  /** Closes the batch, and resolves when all so far is done. */
  idle(): Promise<unknown>;
  /** Closed, and not done yet. */
  pending(): Job[];
  discard(jobs: Job[]): void;
}

export interface PipelineHost {
  mapper: Mapper;
  context(): Pick<Context, 'settings' | 'scrubber'>;
  /** What surrounds a capture that is captured now. */
  scene(): Pick<Occurrences, 'op' | 'sequence' | 'trail' | 'page'>;
  onReport(report: Report, job: Job): void;
  /** Some jobs are waiting for the network. */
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
  const pending = new Set<Job>();
  const running = new Set<Promise<void>>();
  const batch = createBatch<Job>((capture, time) => ({
    capture,
    count: 0,
    firstSeen: time,
    lastSeen: time,
    ...host.scene(),
  }));
  const closeSoon = batched(() => guarded(close), BATCH_DELAY);

  /** The jobs share one stack, which is parsed, mapped and judged once for all. */
  async function run(jobs: Job[], capture: Capture, context: Context, muted: Record<string, boolean>): Promise<void> {
    const raw = parseCapture(capture);
    const judged = (stacks: typeof raw): Stacks => assemble(stacks, !!capture.byCaller, context);
    const rawStacks = once(() => judged(raw));
    for (const job of jobs) {
      job.draft = once(() => {
        const report = toReport(job, rawStacks(), context.settings, muted);
        job.draftId = report.id;
        return { ...report, pending: true };
      });
    }
    const located = capture.original
      ? raw
      : await Promise.all(raw.map((stack) => Promise.all(stack.map(host.mapper.locate))));
    const stacks = judged(located);
    for (const job of jobs) {
      if (!pending.delete(job)) continue;
      const report = toReport(job, stacks, context.settings, muted);
      job.id = report.id;
      host.onReport(report, job);
    }
  }

  function start(jobs: Job[]): void {
    const { settings, scrubber } = host.context();
    const { library, muted } = preferences();
    const context = { settings, scrubber, treatAsLibrary: library };
    const groups = new Map<string, Job[]>();
    for (const job of jobs) {
      const { stack, position, ownerStack, args, byCaller, causes } = job.capture;
      if (job.event?.defaultPrevented) job.capture.handled = true;
      job.event = undefined;
      pending.add(job);
      const key = JSON.stringify([position, ownerStack, args, byCaller, causes?.map((cause) => cause.stack)]) + stack;
      if (!groups.get(key)?.push(job)) groups.set(key, [job]);
    }
    for (const group of groups.values()) {
      const work = run(group, (group[0] as Job).capture, context, muted)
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

  function discard(jobs: Job[]): void {
    for (const job of jobs) pending.delete(job);
  }

  /** Bounds the memory of a storm that never yields, or that outruns a slow map, as eviction would later. */
  function shed(keep: number): void {
    close();
    const ranked = [...pending].map((job) => ({
      job,
      level: job.capture.level,
      lastSeen: job.lastSeen,
      sequence: job.sequence,
    }));
    const unwanted = ranked.sort(leastWantedFirst).slice(0, -keep);
    discard(unwanted.map(({ job }) => job));
    host.onShed?.(unwanted.length);
  }

  return {
    close,
    discard,
    resume: start,
    pending: () => [...pending],
    add(capture, origin) {
      const job = batch.add(capture, origin, now());
      const keep = Math.max(MAX_WAITING, host.context().settings.maxReports);
      if (host.onShed && batch.size() + pending.size > 2 * keep) shed(keep);
      closeSoon();
      return job;
    },
    idle() {
      close();
      return Promise.all(running);
    },
  };
}
