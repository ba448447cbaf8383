/** What tells a framework's report of a crash from the app's own logging. The real apps are in `recipes/`. */
import { expect, test } from 'vitest';
import { inEachEngine } from '../../support/suite.js';

inEachEngine(({ app }) => {
  test("the app's own log of an error is no crash, however it is worded", async () => {
    const page = await app(
      `console.error('ERROR', new Error('a'));\nfunction handleError(error) { console.error('Sorry', error); }\nhandleError(new Error('b'));`,
    );
    expect((await page.reports(2)).map(({ level, handled }) => [level, handled])).toEqual([
      ['error', undefined],
      ['error', true],
    ]);
  });

  test('a plain value that a framework hears on the window, logs and cancels is one fatal', async () => {
    const page = await app(`function handleError(error) { console.error('ERROR', error); }
      addEventListener('unhandledrejection', (event) => { handleError(event.reason); event.preventDefault(); });
      Promise.reject('no stock');`);
    expect(
      (await page.reports(1)).map(({ level, message, handled, count }) => [level, message, handled, count]),
    ).toEqual([['fatal', 'no stock', undefined, 1]]);
  });
});
