import * as playwright from '@playwright/test';
import {
  type BrowserContext,
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestType,
} from '@playwright/test';
import type { PlainOptions } from '../../dev-server/script-text.js';
import { summarize } from '../../dev-server/summary.js';
import { toHtml } from '../../export/html.js';
import { matches } from '../../options/matches.js';
import type { Pattern } from '../../redact/scrubber.js';
import { headline, plural, sourceFrame } from '../../report/describe.js';
import type { Report } from '../../report/types.js';
import { collect } from './collect.js';

export { expect } from '@playwright/test';

// It came in the release after the last event that the fixture needs.
if (!('mergeTests' in playwright))
  throw new Error('Carp: carp-overlay/playwright needs @playwright/test 1.39 or later.');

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

const MAX_PRINTED = 10;

interface Watched {
  allowed: Pattern[];
  reports(): Promise<Report[]>;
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
    const { reports, release } = await collect(context, carpOptions);
    watched.set(context, { allowed, reports });
    await use(context);
    release();

    const unexpected = (await reports()).filter(
      (report) => !report.muted && !matches(allowed, report.message, headline(report), sourceFrame(report)?.file ?? ''),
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
    const { allowed, reports } = watched.get(context) as Watched;
    await use({ allow: (...patterns) => allowed.push(...patterns), reports });
  },
});
