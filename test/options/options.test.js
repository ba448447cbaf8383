import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';

const FILES = {
  '/vendor.js': 'function inner() { console.warn("x"); }',
  '/log.js': 'function outer() { inner(); }',
  '/app.js': 'outer();',
};
const SCRIPTS = '<script src="/vendor.js"></script><script src="/log.js"></script>';

inChromium(({ open }) => {
  test.each([
    ['', 'vendor.js'],
    ['data-library="nothing, vendor"', 'log.js'],
    ['data-library="vendor" data-wrappers="log.js"', 'app.js'],
    ['data-library=".js" data-app="log"', 'log.js'],
    ['data-carp-level="2"', 'app.js'],
  ])('with the attributes %j, the blame is on %s', async (attributes, file) => {
    const page = await open(FILES, { attributes, head: SCRIPTS });
    expect((await page.reports(1))[0].blame.file).toBe(file);
  });

  test('ignore is tried on the served URL of the blamed frame', async () => {
    const page = await open(FILES, { attributes: 'data-ignore="127.0.0.1"', head: SCRIPTS });
    expect(await page.reports(1)).toMatchObject([{ muted: true }]);
  });

  test('an attribute can hold JSON', async () => {
    const page = await open(FILES, {
      attributes: `data-packages='{"tools":["vendor","log"]}' data-redact='{"patterns":["x"]}'`,
      head: SCRIPTS,
    });
    expect(await page.reports(1)).toMatchObject([{ message: '[redacted]', blame: { package: 'tools' } }]);
  });

  test('a bad attribute gets one console message and the default', async () => {
    const before = '<script>window.heard = []; console.warn = (text) => heard.push(text);</script>';
    const page = await open(
      {},
      { before, attributes: 'data-max-reports="many" data-turbo-track="reload" data-name="shop"' },
    );
    expect(await page.run(() => heard)).toEqual([
      expect.stringMatching(/"maxReports" must be.*data-max-reports="many"/),
    ]);
    expect(await page.reports()).toEqual([]);
  });

  test('a wrong option leaves the settings as they were, and a right one applies to later reports', async () => {
    const page = await open();
    await page.run(() => {
      try {
        Carp.configure({ ignore: ['noise'], verbose: 'yes' });
      } catch {
        console.warn('noise 1');
      }
      Carp.configure({ ignore: [/^noise/g] });
      console.warn('noise 2');
      console.warn('noise 3');
    });
    expect((await page.reports(3)).map((report) => report.muted)).toEqual([false, true, true]);
    await expect(page.run(() => Carp.exportReports('pdf'))).rejects.toThrow(/"pdf".*json, log, markdown, html/);
  });
});
