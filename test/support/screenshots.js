/** `node test/support/screenshots.js FOLDER` takes the playground in the states by which the overlay's looks are judged. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from './browser.js';
import { explainedReport, exportOf, sampleReport } from './sample.js';
import { ROOT } from './site.js';
import { startVite } from './toolchains.js';
import { sleep } from './wait.js';

const folder = process.argv[2] ?? join(ROOT, '.scratch');
mkdirSync(folder, { recursive: true });
const site = await startVite(join(ROOT, 'public'), {
  configFile: join(ROOT, 'vite.config.ts'),
  cacheDir: join(ROOT, 'node_modules/.vite'),
});
const browser = await launch('chromium');
const page = await browser.newPage();

async function shoot(name, { scheme = 'light', width = 1280, height = 640, scale = 1 } = {}) {
  await page.raw.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]);
  await page.raw.setViewport({ width, height, deviceScaleFactor: scale });
  await page.raw.mouse.move(0, 0);
  await page.reports();
  await sleep(300);
  writeFileSync(join(folder, `${name}.png`), await page.screenshot());
}

async function cause(...ids) {
  for (const id of ids) {
    await page.until((id) => document.getElementById(id)?.click() ?? document.getElementById(id) !== null, id);
    await sleep(400);
    await page.reports();
  }
}

await page.goto(site.url);
await cause('logged-secrets', 'rejection-with-a-cause');
await page.reload();
await shoot('quiet');
await cause(
  '1-000-warnings',
  'warning-inside-vue',
  'swallowed-error',
  'failed-request',
  'error-inside-zod',
  'uncaught-error',
);
await shoot('light', { scale: 1.5 });
await page.click('.row', 'Zod');
await shoot('dark', { scheme: 'dark' });
await shoot('narrow', { width: 360, height: 720 });
await page.raw.setViewport({ width: 1280, height: 640 });
await page.click('.fold');
await page.click('.row', 'Payment');
await page.run(() => $('.detail').scrollTo(0, 999));
await shoot('causes');
await page.run(() => {
  for (let index = 0; index < 520; index++) console.warn(`Row ${index} has no key`, { index, tags: ['a', 'b'] });
  reportError(new Error(`A long message. ${'It goes on and on, as some do. '.repeat(60)}\n${'x'.repeat(400)}`));
});
await page.reports(500);
await page.click('.row', 'A long message');
await shoot('many-and-long');
await shoot('long-and-narrow', { width: 360, height: 640 });
await page.raw.setViewport({ width: 1280, height: 640 });
await page.click('.row', 'Row ');
await page.click('summary', 'variants');
await shoot('variants', { scheme: 'dark' });
const EXPLAINED = exportOf(
  sampleReport({ id: 'a', group: 'a' }),
  sampleReport({ id: 'b', group: 'b', notes: ['Server: 9 November\nClient: 10 November'] }),
  sampleReport({ id: 'c', group: 'c', muted: true }),
  explainedReport({ source: 'request', caught: true }),
);
await page.run(async (file) => {
  await Carp.clear();
  console.warn('Stock is low');
  await Carp.importReports(file);
}, EXPLAINED);
await page.run(() => Carp.hide());
await shoot('small');
await page.click('.badge');
await page.click('.filters button', 'muted');
await page.click('.row', 'Request failed');
await shoot('request', { scheme: 'dark' });
await page.click('.filters .warning');
await shoot('request-and-narrow', { width: 360, height: 720 });
browser.kill();
await site.close();
