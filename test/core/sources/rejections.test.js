import { describe, expect, test } from 'vitest';
import { inEachEngine } from '../../support/suite.js';

/** `told` counts the late catches that the browser has announced, by when Carp has heard of them too. */
const REJECTER = `const promises = [];
const orders = {
  reject: () => promises.push(Promise.reject(new Error('late'))),
  catchOne: () => promises.pop().catch(() => 1),
  catchAtOnce: () => addEventListener('unhandledrejection', () => setTimeout(orders.catchOne), { once: true }),
  cancel: () => addEventListener('unhandledrejection', (event) => event.preventDefault()),
};
const obey = (names) => names.forEach((name) => orders[name]());`;

const PLACES = {
  'the page': {
    '/app.js': `${REJECTER}\nwindow.told = 0; window.order = obey; onrejectionhandled = () => told++;`,
  },
  'a worker': {
    '/app.js': `const worker = new Worker('/worker.js');
      window.told = 0; window.order = (names) => worker.postMessage(names); worker.onmessage = () => told++;`,
    '/worker.js': `importScripts('/carp.js');\n${REJECTER}
      onmessage = ({ data }) => obey(data); addEventListener('rejectionhandled', () => postMessage(0));`,
  },
};

inEachEngine(({ app, open }) => {
  test("a library's rejection event with its reason in `detail` reads as that reason", async () => {
    const page = await app(
      `dispatchEvent(new CustomEvent('unhandledrejection', { detail: { reason: new Error('no stock') } }));`,
    );
    expect(await page.reports(1)).toMatchObject([{ message: 'no stock', blame: { file: 'app.js', line: 1 } }]);
  });

  describe.each(Object.keys(PLACES))('in %s', (place) => {
    /** Gives the orders, waits for that many rejections and late catches in all, and tells if the report is handled. */
    async function isHandledAfter(page, orders, count, caught) {
      await page.run((names) => order(names), orders);
      await page.until(
        async (count, caught) => told === caught && (await Carp.reports())[0]?.count === count,
        count,
        caught,
      );
      return !!(await page.reports(1))[0].handled;
    }

    test('equal rejections are handled only once the app has caught each', async () => {
      const page = await open(PLACES[place]);
      expect(await isHandledAfter(page, ['reject', 'reject', 'reject'], 3, 0)).toBe(false);
      expect(await isHandledAfter(page, ['catchOne'], 3, 1)).toBe(false);
      expect(await isHandledAfter(page, ['catchAtOnce', 'reject'], 4, 2)).toBe(false);
      expect(await isHandledAfter(page, ['catchOne', 'catchOne'], 4, 4)).toBe(true);
      await page.until(() => $('.tag', 'handled'));
      expect(await isHandledAfter(page, ['reject'], 5, 4)).toBe(false);
    });

    test('one whose event the app cancels is handled', async () => {
      const page = await open(PLACES[place]);
      await page.run(() => order(['cancel', 'reject']));
      expect(await page.until(async () => (await Carp.reports())[0]?.handled)).toBe(true);
    });
  });
});
