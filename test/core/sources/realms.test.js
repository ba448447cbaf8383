import { expect, test } from 'vitest';
import { html } from '../../support/site.js';
import { inEachEngine, siteOf } from '../../support/suite.js';

const START = `window.heard = []; new Worker('/worker.js').onmessage = (event) => heard.push(event.data);`;

inEachEngine(({ open }) => {
  test("records a worker's error once, at its line", async () => {
    const page = await open({ '/app.js': START, '/worker.js': `\nthrow new RangeError('deep');` });
    await page.reports(1);
    await page.run(() => pause(200));
    expect(await page.reports()).toMatchObject([
      { name: 'RangeError', message: 'deep', count: 1, blame: { file: 'worker.js', line: 2 } },
    ]);
  });

  test("one line gives a worker's stacks and warnings, and the app's messages stay its own", async () => {
    const worker = `importScripts('/carp.js');\nconsole.warn('low', { token: 'abc' });\npostMessage('mine');\nfunction fail() { throw new Error('deep'); }\nfail();`;
    const page = await open({ '/app.js': START, '/worker.js': worker });
    await page.reports(2);
    await page.run(() => pause(200));
    expect(await page.reports()).toMatchObject([
      { level: 'warning', message: 'low {token: [redacted]}', blame: { file: 'worker.js', line: 2 } },
      { level: 'fatal', count: 1, frames: [{ function: 'fail', line: 4 }, { line: 5 }] },
    ]);
    expect(await page.run(() => heard)).toEqual(['mine']);
  });

  test('records a worker that fails to load', async () => {
    const page = await open({ '/app.js': START });
    expect(await page.reports(1)).toMatchObject([{ message: 'Failed to load worker /worker.js' }]);
  });

  test('records a same-origin frame as it loads, and after it navigates', async () => {
    const page = await open(
      {
        '/one.html': `<script src="/one.js"></script>`,
        '/one.js': `console.warn('in one');\nnull.x;`,
        '/two.html': `<script>onload = () => setTimeout(() => Promise.reject(new Error('in two')), 50);</script>`,
      },
      { body: '<iframe src="/one.html"></iframe>' },
    );
    expect(await page.reports(2)).toMatchObject([
      { message: 'in one', count: 1 },
      { level: 'fatal', count: 1, blame: { file: 'one.js', line: 2 } },
    ]);
    await page.run(() => frames[0].location.assign('/two.html'));
    expect((await page.reports(3))[2]).toMatchObject({ message: 'in two', count: 1 });
  });

  test('records a frame that is written with document.open()', async () => {
    const page = await open({}, { body: '<iframe></iframe>' });
    await page.run(() => {
      const { document } = frames[0];
      document.open().write(`<script>setTimeout(() => { throw new Error('written'); }, 200)</script>`);
      document.close();
    });
    expect(await page.reports(1)).toMatchObject([{ message: expect.stringContaining('written'), count: 1 }]);
  });

  test('goes on after the page rewrites its own document', async () => {
    const page = await open();
    await page.run(() => {
      document.open().write(`<img src="/no.png"><script>setTimeout(() => { throw new Error('written'); })</script>`);
      document.close();
    });
    const messages = (await page.reports(2)).map(({ message, count }) => `${count} ${message}`).sort();
    expect(messages).toEqual([expect.stringMatching(/^1 Failed to load <img>/), '1 written']);
    await page.until(() => !$('.panel').hidden && $('.said', 'written'));
  });

  test.each([
    ['document.open();', 'write'],
    ['', 'write'],
    ['', 'writeln'],
  ])('hears the first script of a document that, after %j, gets a %s', async (opening, write) => {
    const script = `function rewrite() { ${opening} document.${write}('<script>null.x</script>'); document.close(); }`;
    const page = await open({ '/app.js': script });
    await page.run(() => rewrite());
    expect(await page.reports(1)).toMatchObject([{ level: 'fatal', count: 1 }]);
    expect(await page.run(() => document.scripts.length)).toBe(1);
  });

  test('a frame with its own Carp counts once, and one of another origin is left alone', async () => {
    const other = await siteOf({ '/': '<script>null.x</script>' });
    const page = await open(
      { '/own.html': html({ body: `<script>throw new Error('own')</script>` }) },
      { body: `<iframe src="${other.url}"></iframe><iframe src="/own.html"></iframe>` },
    );
    await page.run(() => frames[1].Carp.flush());
    expect(await page.reports(1)).toMatchObject([{ message: 'own', count: 1 }]);
  });
});
