import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { TESTS } from '../../support/site.js';
import { inChromium } from '../../support/suite.js';
import { withTool } from '../../support/tools.js';
import { eventually } from '../../support/wait.js';

const WORKER = readFileSync(join(TESTS, 'node_modules/msw/lib/mockServiceWorker.js'), 'utf8');
const START = `window.ready = setupWorker().start({ quiet: true, onUnhandledRequest: 'error' });`;
const APP = `window.cases = {
  fail() {
    throw new Error('no stock'); // fail
  },
};`;

inChromium(({ open }) => {
  test.each([
    ['in a service worker', 'after', ''],
    ['in the page', 'before', 'delete Navigator.prototype.serviceWorker;'],
  ])("MSW %s, which refuses unknown requests, lets Carp's pass", async (_where, order, setUp) => {
    const { files, layout } = withTool(`import { setupWorker } from 'msw/browser'; ${setUp} ${START}`, order);
    const page = await openBundled(open, APP, {
      files: { ...files, '/mockServiceWorker.js': WORKER, '/log': '' },
      layout: { ...layout, attributes: 'data-carpout="/log"' },
    });
    await page.run(async () => void (await window.ready));
    await page.cause('fail');
    await eventually(() => page.site.requests.includes('/log'));
    expect(await page.reports()).toMatchObject([{ blame: { ...page.at('fail'), mapped: true } }]);
    await expect(
      page.run(async () => (await fetch('/api/ok')).json().then(({ orders }) => orders[0])),
    ).rejects.toThrow();
  });
});
