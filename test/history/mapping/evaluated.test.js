import esbuild from 'esbuild';
import { describe, expect, test } from 'vitest';
import { inEachEngine } from '../../support/suite.js';
import { scriptOf } from '../../support/tools.js';

const SOURCE = `window.explode = function explode() {
  throw new Error('no stock');
};
${Array.from({ length: 20 }, (_, n) => `window.price${n} = () => ${n};`).join('\n')}
setTimeout(window.explode);`;

function built(options) {
  const { code, map } = esbuild.transformSync(SOURCE, { sourcefile: 'src/cart.js', sourcemap: true, ...options });
  return { '/cart.js': `${code}//# sourceMappingURL=cart.js.map`, '/cart.js.map': map };
}

const QIANKUN = `import { importEntry } from 'import-html-entry';
  importEntry({ scripts: [location.origin + '/cart.js'] }).then((entry) => entry.execScripts(window, true));`;
const evaluate = (prefix) =>
  `(text) => (0, eval)(${JSON.stringify(prefix)} + text + '\\n})();\\n//# sourceURL=' + location.origin + '/cart.js')`;
const fetching = (prefix) => `fetch('/cart.js').then((response) => response.text()).then(${evaluate(prefix)});`;

const MAPPED = { file: 'src/cart.js', line: 2, mapped: true };

inEachEngine(({ engine, open }) => {
  const blameUnder = async (loader, files) => (await (await open({ ...files, '/app.js': loader })).reports(1))[0].blame;

  // WebKit gives no positions in eval code.
  describe.skipIf(engine === 'webkit')('a script that a loader runs through eval', () => {
    test.each([
      ["qiankun's loader, minified", scriptOf(QIANKUN), { minify: true }],
      ['a prefix on its first line', fetching('(function (first, second, third) {'), { minify: true }],
      ['a prefix of whole lines', fetching('(function () {\n\n'), {}],
      [
        'a page with more resources than the browser lists',
        `performance.setResourceTimingBufferSize(0); ${scriptOf(QIANKUN)}`,
        { minify: true },
      ],
    ])('is unmapped under %s', async (_name, loader, options) => {
      const blame = await blameUnder(loader, built(options));
      expect(blame).toMatchObject({ file: 'cart.js', mapped: false });
      expect(blame.excerpt).toBeUndefined();
    });

    test.each([
      ['unminified', {}],
      ['minified below a banner', { minify: true, banner: '/* Shop */' }],
    ])("is mapped past its first line under qiankun's loader, %s", async (_name, options) => {
      expect(await blameUnder(scriptOf(QIANKUN), built(options))).toMatchObject(MAPPED);
    });

    test.runIf(engine === 'chromium')('is unmapped where only the stack tells of eval', async () => {
      const files = built({ minify: true, footer: 'explode();' });
      const loader = `(${evaluate('(function (first, second, third) {')})(${JSON.stringify(files['/cart.js'])});`;
      expect(await blameUnder(loader, files)).toMatchObject({ file: 'cart.js', mapped: false });
    });
  });

  test('a script that the page both fetches and loads by a tag is mapped', async () => {
    const loader = `fetch('/cart.js').then((response) => response.text()).then(() =>
      document.head.append(Object.assign(document.createElement('script'), { src: '/cart.js' })));`;
    expect(await blameUnder(loader, built({ minify: true }))).toMatchObject(MAPPED);
  });

  test("Carp's own request does not make a worker's script pass for eval code", async () => {
    const page = await open({
      ...built({ minify: true, banner: 'self.window = self;' }),
      '/app.js': `new Worker('/cart.js');`,
    });
    expect((await page.reports(1))[0].blame).toMatchObject({ file: 'src/cart.js', mapped: true });
  });
});
