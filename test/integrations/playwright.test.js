import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findBrowser } from '../support/find-browser.js';
import { CHROMIUM_FLAGS } from '../support/puppeteer.js';
import { html, TESTS } from '../support/site.js';
import { projectWithCarp, siteOf } from '../support/suite.js';

const SPEC = `import { test, expect } from 'carp-overlay/playwright';
test('clean', async ({ page }) => { await page.goto('/'); });
test('unexpected', async ({ page }) => { await page.goto('/'); await page.click('button'); });
test('closed early', async ({ page, carp }) => {
  await page.goto('/');
  await page.click('button');
  await carp.reports();
  await page.close();
});
test('navigated', async ({ page }) => { await page.goto('/'); await page.click('button'); await page.goto('/tagged'); });
test('allowed', async ({ page, carp }) => {
  carp.allow(/no stock/);
  await page.goto('/tagged');
  await page.click('button');
  expect(await carp.reports()).toHaveLength(1);
  await expect(page.locator('carp-overlay')).toHaveCount(0);
});
test.describe(() => {
  test.use({ carpOptions: { ignore: ['app.js'] } });
  test('ignored', async ({ page }) => { await page.goto('/'); await page.click('button'); });
});`;

test('the fixture fails a test on an unexpected report, prints the blamed line and attaches the HTML export', async () => {
  const body = '<button>Buy</button><script src="/app.js"></script>';
  const site = await siteOf({
    '/': body,
    '/tagged': html({ body }),
    '/app.js': `document.querySelector('button').onclick = () => {\n  throw new Error('no stock');\n};`,
  });
  const use = { baseURL: site.url, launchOptions: { executablePath: findBrowser('chromium'), args: CHROMIUM_FLAGS } };
  const root = projectWithCarp({
    'shop.spec.js': SPEC,
    'playwright.config.js': `export default ${JSON.stringify({ use, reporter: 'json', workers: 1 })}`,
  });
  const cli = join(TESTS, 'node_modules/@playwright/test/cli.js');
  const { stdout } = await promisify(execFile)(process.execPath, [cli, 'test'], { cwd: root }).catch(
    (failure) => failure,
  );

  const specsOf = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsOf)];
  const results = Object.fromEntries(specsOf(JSON.parse(stdout)).map((spec) => [spec.title, spec.tests[0].results[0]]));
  const failure = {
    status: 'failed',
    error: { message: expect.stringMatching(/1 unexpected report:.*no stock\n\s+at app.js:2:9.*> 2 \|/s) },
  };
  const success = { status: 'passed' };
  expect(results).toMatchObject({
    clean: success,
    unexpected: failure,
    'closed early': failure,
    navigated: failure,
    allowed: success,
    ignored: success,
  });
  const attachment = results.unexpected.attachments.find(({ name }) => name === 'carp-reports.html');
  expect(Buffer.from(attachment.body, 'base64').toString()).toContain('<h2>no stock</h2>');
});
