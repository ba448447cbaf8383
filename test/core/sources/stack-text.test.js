import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inEachEngine, siteOf } from '../../support/suite.js';

const APP = `import { parse } from 'yaml';
function stack() {
  try {
    parse('a: [1'); // made
  } catch (error) {
    return error.stack;
  }
}
window.cases = {
  logged: () => console.error(stack()),
  afterWords: () => console.warn('Could not load the cart: ' + stack()),
  asArgument: () => console.error('Failed', 7, stack()),
  rejected: () => void Promise.reject(stack()),
  reported: () => Carp.report(stack()),
  inBareError: () => void Promise.reject(Object.assign(new Error(stack()), { stack: '' })),
  foreign() {
    console.error(window.foreignStack); // foreign
  },
};`;

inEachEngine(({ open }) => {
  test('a stack that arrives as text is mapped and blamed as any other', async () => {
    const page = await openBundled(open, APP);
    for (const name of ['logged', 'afterWords', 'asArgument', 'rejected', 'reported', 'inBareError']) {
      expect.soft(await page.cause(name), name).toMatchObject([{ blame: { ...page.at('made'), mapped: true } }]);
    }
  });

  test("a server's stack, and frames that name no script of the page, are only text and are never fetched", async () => {
    const [page, other] = [await openBundled(open, APP), await siteOf({})];
    const urls = ['/srv/app.js', `${other.url}/app.js`, `${page.site.url}/logout`];
    const text = ['Error: no stock', ...urls.map((url) => `    at order (${url}:1:2)`)].join('\n');
    await page.run((text) => Object.assign(window, { foreignStack: text }).name, text);
    expect(await page.cause('foreign')).toMatchObject([{ message: text, blame: page.at('foreign') }]);
    expect([other.requests, page.site.requests.includes('/logout')]).toEqual([[], false]);
  });
});
