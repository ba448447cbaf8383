/** A framework's adapter has a say only on a page that has the framework. The real apps are in `recipes/`. */
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inChromium } from '../../support/suite.js';

/** The app's own functions and words, which happen to be those of Vue, Angular, Nuxt, React Router and React. */
const LOOKALIKES = `function logError(error) { console.error(error); }
function handleError(error) { logError(error); }
function DefaultErrorComponent(error) { console.error(error); }
const service = { handleError(error) { console.error('ERROR', error); } };
function lookAlike() {
  handleError(new Error('a'));
  DefaultErrorComponent(new Error('b'));
  service.handleError(new Error('c'));
  console.error('[nuxt] error caught', new Error('d'));
}`;

const outcomes = (reports) => reports.map(({ level, handled }) => [level, handled]);

inChromium(({ app, open }) => {
  test("with no framework, the app's own log of an error is no crash, however it is named", async () => {
    const page = await app(`${LOOKALIKES}\nlookAlike();\nconsole.error('An error occurred in the <b> tag');`);
    expect(outcomes(await page.reports(5))).toEqual(Array(5).fill(['error', undefined]));
    expect(await page.panelText()).toBeUndefined();
  });

  test('nor is it beside Vue', async () => {
    const source = `import { createApp } from 'vue';\n${LOOKALIKES}
      window.cases = { log() { createApp({ render: lookAlike }).mount(document.createElement('div')); } };`;
    const page = await openBundled(open, source);
    const reports = (await page.cause('log', 4)).filter(({ level }) => level !== 'warning');
    expect(outcomes(reports)).toEqual(Array(4).fill(['error', undefined]));
  });
});
