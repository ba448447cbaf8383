import {
  type BrowserContext,
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from '@playwright/test';
import { toHtml } from '../export/html.js';
import { attempt } from '../host/guard.js';
import { within } from '../host/natives.js';
import { matches } from '../options/options.js';
import type { Pattern } from '../redact/scrubber.js';
import { headline, plural } from '../report/describe.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';
import { configureStatement, type PlainOptions, readBuilt } from './script-text.js';
import { summarize } from './summary.js';

export { expect } from '@playwright/test';

export interface CarpFixture {
  /** Reports whose message or blamed file matches are expected in this test. */
  allow(...patterns: Pattern[]): void;
  /** The reports of all the test's pages so far. */
  reports(): Promise<Report[]>;
}

export interface CarpFixtures {
  carp: CarpFixture;
  /** Carp's options for every page. What `ignore` matches is expected in every test. */
  carpOptions: PlainOptions;
}

const BINDING = '__carpReport';
/** A page that is stuck, or shows a dialog, never answers. */
const FLUSH_TIMEOUT = 5_000;
const MAX_PRINTED = 10;

/** Returns a function that gives all reports so far. They are sent out as they come, so a closed page loses none. */
async function watch(context: BrowserContext, options: PlainOptions): Promise<() => Promise<Report[]>> {
  const found = new Map<string, Report>();
  await context.exposeBinding(BINDING, (_source, data: unknown, replaces: string) => {
    const report = attempt(() => readReport(data));
    found.delete(replaces);
    if (report) found.set(report.id, report);
  });
  const subscription = `Carp.subscribe((report, replaces) => ${BINDING}(report, replaces));`;
  await context.addInitScript(
    [readBuilt('carp.js'), configureStatement({ ...options, overlay: false }), subscription].join('\n'),
  );

  return async () => {
    const frames = context.pages().flatMap((page) => page.frames());
    await within(FLUSH_TIMEOUT, Promise.allSettled(frames.map((frame) => frame.evaluate('Carp.flush()'))));
    const all = [...found.values()];
    // One that was pending as its page left is mapped by the next page.
    return all.filter(
      ({ pending, message }) => !pending || !all.some((other) => !other.pending && other.message === message),
    );
  };
}

interface Watched {
  allowed: Pattern[];
  collect(): Promise<Report[]>;
}

const watched = new WeakMap<BrowserContext, Watched>();

/** Playwright's `test`, failing on any report that is neither allowed nor muted. */
export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & CarpFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<CarpFixtures>({
  carpOptions: [{}, { option: true }],

  context: async ({ context, carpOptions }, use, testInfo) => {
    const allowed: Pattern[] = [];
    const collect = await watch(context, carpOptions);
    watched.set(context, { allowed, collect });
    await use(context);

    const unexpected = (await collect()).filter(
      (report) => !report.muted && !matches(allowed, report.message, headline(report), report.blame?.file ?? ''),
    );
    if (!unexpected.length) return;
    await testInfo.attach('carp-reports.html', { body: toHtml(unexpected, false), contentType: 'text/html' });
    const printed = unexpected.slice(0, MAX_PRINTED).map(summarize);
    const error = new Error(
      [`Carp caught ${plural(unexpected.length, 'unexpected report')}:`, ...printed].join('\n\n'),
    );
    // This file's own lines would only draw the eye from the blamed one.
    error.stack = error.message;
    throw error;
  },

  carp: async ({ context }, use) => {
    const { allowed, collect } = watched.get(context) as Watched;
    await use({ allow: (...patterns) => allowed.push(...patterns), reports: collect });
  },
});
