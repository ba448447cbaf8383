import { expect, test } from 'vitest';
import { DEFAULTS } from '../../src/options/options.ts';
import { withOptions } from '../../src/options/validate.ts';
import { inChromium } from '../support/suite.js';

test.each([
  [{ carplevel: 1 }, /unknown option "carplevel".*carpLevel/],
  [{ carpLevel: -1 }, /"carpLevel" must be a whole number from 0 up/],
  [{ maxReports: 0 }, /"maxReports" must be a whole number from 1 up/],
  [{ library: 'vendor' }, /"library" must be an array/],
  [{ console: ['shout'] }, /"console" must be an array of error, warn/],
  [{ overlay: 'no' }, /"overlay" must be true or false/],
  [{ trusts: { a: [1] } }, /"trusts" must be/],
  [{ redact: { key: [] } }, /"redact" must be true, false or \{ keys, patterns \}/],
  [{ carpout: 7 }, /"carpout" must be a function, a WritableStream, a URL/],
  [null, /options must be an object/],
])('%j is refused with what is allowed', (options, message) => {
  expect(() => withOptions(DEFAULTS, options)).toThrow(message);
});

test('undefined puts the default back, and the rest is kept', () => {
  const changed = withOptions(DEFAULTS, { carpLevel: 2, name: 'shop' });
  expect(withOptions(changed, { carpLevel: undefined })).toEqual({ ...DEFAULTS, name: 'shop' });
});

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
