/** Gathers the reports of a context's pages: mapped where a page stayed long enough, and else raw. */
import type { BrowserContext, Frame, Page } from '@playwright/test';
import { assemble } from '../../blame/assemble.js';
import { parseCapture } from '../../blame/stacks.js';
import { toReport } from '../../blame/to-report.js';
import type { PlainOptions } from '../../dev-server/script-text.js';
import { addUp } from '../../history/merge.js';
import type { Config } from '../../options/config.js';
import { defaultConfig, reconfigured } from '../../options/config.js';
import { attempt } from '../../platform/attempt.js';
import { now } from '../../platform/natives.js';
import { within } from '../../platform/within.js';
import type { Capture } from '../../report/capture.js';
import type { Draft } from '../../report/draft.js';
import { MAX_PATH } from '../../report/limits.js';
import { readReport } from '../../report/schema.js';
import type { Report } from '../../report/types.js';
import { beforeCalls } from './before-calls.js';
import type { Drained, Message } from './page-script.js';
import { BINDING, DRAIN, pageScript } from './page-script.js';
import { watchUnheard } from './unheard.js';

/** A page that is stuck, or shows a dialog, never answers. */
const DRAIN_TIMEOUT = 5_000;
const NAVIGATING = ['goto', 'reload', 'goBack', 'goForward', 'setContent'];

export interface Collector {
  /** All reports so far. */
  reports(): Promise<Report[]>;
  /** Lets the pages and the context close without waiting for Carp. */
  release(): void;
}

/** Out of the page, but not known to have become a report. */
interface Unsettled {
  draft: Draft;
  frame?: Frame | undefined;
  document?: string | undefined;
}

function unmapped(draft: Draft, config: Config): Report {
  const stacks = assemble(parseCapture(draft.capture), draft.capture.byCaller, config);
  return toReport(draft, stacks, config.settings, {});
}

/** What was logged about an error becomes one of its notes. */
const tells = ({ message, notes }: Report, said: string): boolean => message === said || !!notes?.includes(said);

export async function collect(context: BrowserContext, options: PlainOptions): Promise<Collector> {
  const config = reconfigured(defaultConfig(), options);
  const found = new Map<string, Report>();
  const unsettled = new Map<string, Unsettled>();
  const held = new Map<Page, () => void>();
  const unheard = watchUnheard(context, config, keep);

  function keep(capture: Capture, page: Page | null, frame?: Frame, document?: string): void {
    const op = JSON.stringify([document, capture.source, capture.message, capture.stack, capture.position]);
    const where = { url: config.scrubber.text(page?.url() ?? '', MAX_PATH), browser: '' };
    const times = { firstSeen: now(), lastSeen: now(), sequence: unsettled.size };
    const count = (unsettled.get(op)?.draft.count ?? 0) + 1;
    unsettled.set(op, { draft: { op, capture, count, ...times, trail: [], page: where }, frame, document });
  }

  async function drainFrame(frame: Frame): Promise<void> {
    const sent = [...unsettled];
    const { document, reports }: Drained = await frame.evaluate(DRAIN);
    for (const [op, item] of sent) if (item.document === document) unsettled.delete(op);
    const wanted = new Set([...unsettled.values()].map(({ draft }) => draft.capture.message));
    for (const report of reports.map((data) => readReport(data))) {
      if (wanted.has(report.message) && !found.has(report.id)) found.set(report.id, { ...report, current: true });
    }
  }

  async function drain(page: Page, frames: Iterable<Frame>): Promise<void> {
    held.get(page)?.();
    held.delete(page);
    await within(DRAIN_TIMEOUT, Promise.allSettled(Array.from(frames, drainFrame)));
    unheard.forget(page);
  }

  const drainPage = (page: Page): Promise<void> => drain(page, page.frames());
  const drainAll = (): Promise<unknown> => Promise.all(context.pages().map(drainPage));

  /** Playwright shows whoever called a method as the step's place, so these are wrapped only while it is needed. */
  function hold(page: Page): void {
    const busyFrames = (): Frame[] =>
      page.frames().filter((frame) => [...unsettled.values()].some((item) => item.frame === frame));
    if (!held.has(page))
      held.set(
        page,
        beforeCalls(page, NAVIGATING, () => drain(page, busyFrames())),
      );
  }

  await context.exposeBinding(BINDING, ({ page, frame }, message: Message) => {
    unheard.expect(page, message);
    if (message.capture) {
      keep(message.capture, page, frame, message.document);
      hold(page);
    }
    const report = !!message.report && attempt(() => readReport(message.report));
    if (report) found.set(report.id, { ...report, current: true });
  });
  await context.addInitScript(pageScript(options));

  // The browser tells of a rejection in a later task, which a closing page may never run. So closing always waits.
  const undos = [beforeCalls(context, ['close'], drainAll)];
  const onPage = (page: Page): unknown => undos.push(beforeCalls(page, ['close'], () => drainPage(page)));
  context.on('page', onPage).pages().forEach(onPage);

  function release(): void {
    context.off('page', onPage);
    for (const undo of undos) undo();
  }

  async function reports(): Promise<Report[]> {
    await drainAll();
    const mapped = [...found.values()];
    const missed = [...unsettled.values()].filter(
      ({ draft }) => !mapped.some((report) => tells(report, draft.capture.message)),
    );
    return addUp([...mapped, ...missed.map(({ draft }) => unmapped(draft, config))]);
  }

  return { reports, release };
}
