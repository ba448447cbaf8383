import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findBrowser } from '../support/find-browser.js';
import { CHROMIUM_FLAGS } from '../support/puppeteer.js';
import { html, TESTS } from '../support/site.js';
import { projectWithCarp, siteOf } from '../support/suite.js';

/** Each case ends in the verdict that it must get. `CARP_REPEAT=50` runs them all that often. */
const SPEC = `import { test, expect } from 'carp-overlay/playwright';
const buy = async (page, path = '/') => { await page.goto(path); await page.click('#throw'); };

test('a clean page passes', async ({ page }) => { await page.goto('/'); await page.reload(); await page.close(); });
test('a failed request, which is only a caught report, passes', async ({ page }) => { await page.goto('/'); await page.evaluate(() => fetch('/none').then(() => Carp.flush())); });
test('an error fails mapped', async ({ page }) => { await buy(page); });
test('an error, then another page, fails mapped', async ({ page }) => { await buy(page); await page.goto('/tagged'); });
test('an error, then close(), fails mapped', async ({ page }) => { await buy(page); await page.close(); });
test('an error, then about:blank, fails mapped', async ({ page }) => { await buy(page); await page.goto('about:blank'); });
test('an error, then closing the context, fails mapped', async ({ page, context }) => { await buy(page); await context.close(); });
test('an error in a page that goes on by itself fails mapped', async ({ page }) => { await buy(page, '/?next=/tagged'); await page.waitForURL('/tagged'); });
test('an error in a page that leaves its origin fails', async ({ page }) => { await buy(page, '/?next=about:blank'); await page.waitForURL('about:blank'); });
test('an error at load, then close(), fails', async ({ page }) => { await page.goto('/broken'); await page.close(); });
test('a rejection, then close(), fails', async ({ page }) => { await page.goto('/'); await page.click('#reject'); await page.close(); });
test('a rejection, then closing the context, fails', async ({ page, context }) => { await page.goto('/'); await page.click('#reject'); await context.close(); });
test('a rejection as the last step fails', async ({ page }) => { await page.goto('/'); await page.click('#reject'); });
test('a rejection, then another page, fails', async ({ page }) => { await page.goto('/'); await page.click('#reject'); await page.goto('about:blank'); });
test('an error in setContent() fails', async ({ page }) => { await page.setContent('<script>throw new Error("no stock")</script>'); });
test('an error after setContent() fails', async ({ page }) => { await page.setContent('<button onclick="throw Error(\\'no stock\\')">Buy</button>'); await page.click('button'); });
test('an error in a popup that closes itself fails', async ({ page, context }) => {
  await page.goto('/');
  const closed = new Promise((resolve) => context.on('page', (popup) => popup.isClosed() ? resolve() : popup.on('close', resolve)));
  await page.evaluate(() => void open('/popup'));
  await closed;
});
test('a warning in a worker with no Carp fails', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(() => new Promise((resolve) => { new Worker('/worker.js').onmessage = () => resolve(); }));
  await expect.poll(async () => (await page.consoleMessages()).length).toBeGreaterThan(0);
});
test('an allowed error passes', async ({ page, carp }) => {
  carp.allow(/no stock/);
  await buy(page, '/tagged');
  expect(await carp.reports()).toHaveLength(1);
  await expect(page.locator('carp-overlay')).toHaveCount(0);
});
test('what Carp words otherwise than Playwright is one report, and passes', async ({ page, carp }) => {
  carp.allow('app.js');
  await page.goto('/');
  await page.click('#odd');
  await page.goto('about:blank');
  expect(await carp.reports()).toHaveLength(2);
});
test.describe(() => {
  test.use({ carpOptions: { ignore: ['app.js', 'expected'] } });
  test('an ignored error, then close(), passes', async ({ page }) => { await buy(page); await page.close(); });
  test('an ignored error in setContent() passes', async ({ page }) => { await page.setContent('<script>throw new Error("expected")</script>'); });
});`;

const BODY =
  '<button id="throw">Buy</button><button id="reject">Pay</button><button id="odd">Log</button><script src="/app.js"></script>';
const FILES = {
  '/': BODY,
  '/tagged': html({ body: BODY }),
  '/broken': `<script>throw new Error('no stock')</script>`,
  '/popup': `<script>setTimeout(() => { setTimeout(close); throw new Error('no stock'); }, 100)</script>`,
  '/worker.js': `console.warn('no stock'); postMessage(1);`,
  '/app.js': `document.querySelector('#throw').onclick = () => { if (location.search) location.href = location.search.slice(6);
  throw new Error('no stock');
};
document.querySelector('#reject').onclick = async () => { await null; throw new Error('no stock'); };
Carp.configure({ onReport: () => console.warn('a callback may log') });
document.querySelector('#odd').onclick = () => { console.warn('%cstyled %d', 'color: red', 7.5, { token: 'abc' }); throw { code: 7 }; };`,
};

const REPEAT = Number(process.env.CARP_REPEAT ?? 1);

const failure = (pattern) => ({ status: 'failed', error: { message: expect.stringMatching(pattern) } });
const VERDICTS = {
  passes: { status: 'passed' },
  fails: failure(/1 unexpected report:.*no stock/s),
  mapped: failure(/1 unexpected report:.*no stock\n\s+at app.js:2:9.*> 2 \|/s),
};

test('the fixture gives each test its right verdict, however its page goes', {
  timeout: 120_000 * REPEAT,
}, async () => {
  const site = await siteOf(FILES);
  const use = { baseURL: site.url, launchOptions: { executablePath: findBrowser('chromium'), args: CHROMIUM_FLAGS } };
  const root = projectWithCarp({
    // A failure that is expected does not make Playwright start a new browser.
    'shop.spec.js': `${SPEC}\ntest.beforeEach(({}, { title }) => test.fail(!title.endsWith('passes')));`,
    'playwright.config.js': `export default ${JSON.stringify({ use, reporter: 'json', workers: 1, repeatEach: REPEAT })}`,
  });
  const cli = join(TESTS, 'node_modules/@playwright/test/cli.js');
  const { stdout } = await promisify(execFile)(process.execPath, [cli, 'test'], { cwd: root, maxBuffer: 1e9 }).catch(
    (failure) => failure,
  );

  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  const runs = specsOf(JSON.parse(stdout)).flatMap(({ title, tests }) =>
    tests.map(({ results }) => [title, results[0]]),
  );
  expect(runs).toHaveLength(SPEC.match(/^ *test\(/gm).length * REPEAT);
  for (const [title, { status, error }] of runs)
    expect.soft({ status, error }, title).toMatchObject(VERDICTS[title.split(' ').at(-1)]);
  const [, { attachments }] = runs.find(([title]) => title === 'an error fails mapped');
  const attachment = attachments.find(({ name }) => name === 'carp-reports.html');
  expect(Buffer.from(attachment.body, 'base64').toString()).toContain('<h2>no stock</h2>');
});
