import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from './support/site.js';
import { inChromium, projectOf } from './support/suite.js';
import { startVite } from './support/toolchains.js';

inChromium(({ visit }) => {
  test('each button of the playground makes one report, blamed in its own source, that outlives a reload', async () => {
    const site = await startVite(join(ROOT, 'public'), {
      configFile: join(ROOT, 'vite.config.ts'),
      cacheDir: join(projectOf({}), 'node_modules/.vite'),
    });
    onTestFinished(site.close);
    const page = await visit(site.url);
    const buttons = await page.until(
      () =>
        document.querySelector('.troubles') && [...document.querySelectorAll('.troubles button')].map(({ id }) => id),
    );
    for (const [index, id] of buttons.entries()) {
      await page.run((id) => document.getElementById(id).click(), id);
      await page.until(async (count) => (await Carp.reports({ caught: true })).length === count, index + 1);
    }
    await page.reports();
    await page.reload();
    const { reports } = JSON.parse(await page.run(() => Carp.exportReports('json')));
    expect(reports.map(({ blame }) => blame?.file.replace(/src\/|\.ts/g, '')).join()).toBe(
      'cart,checkout,checkout,checkout,troubles,checkout,troubles,troubles,troubles,troubles,troubles,worker,troubles',
    );
  });
});

test("carp.js is printable ASCII, and its map ignore-lists all its sources, so that DevTools names the app's call", () => {
  const map = JSON.parse(readFileSync(join(ROOT, 'dist/carp.js.map'), 'utf8'));
  expect(map.ignoreList).toEqual([...map.sources.keys()]);
  expect(readFileSync(join(ROOT, 'dist/carp.js'), 'utf8')).toMatch(/^[\t\n -~]+sourceMappingURL=carp\.js\.map\s*$/);
});
