/** What has been on the badge of a tab that is closed is in the history of the next. */
import { expect, test } from 'vitest';
import { html } from '../../support/site.js';
import { inEachEngine, projectOf } from '../../support/suite.js';
import { bundle } from '../../support/toolchains.js';

const QUIET = { before: '<script>console.warn = () => {}</script>' };
const WARN = 'function warn(text) { console.warn(text); return 1; }';
const counted = (reports) => reports.map(({ message, count }) => `${message} ${count}`);

/** Keeps each transaction that puts a record from ever ending. */
function stallWrites() {
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...args) {
    const spin = () => Object.assign(this.get('nothing'), { onsuccess: spin });
    if (!window.isWriting) spin();
    window.isWriting = true;
    return put.apply(this, args);
  };
}

inEachEngine(({ app, open, visit }) => {
  /** The browser may say that a tab is closed before its last script has run. */
  async function close(page, watcher) {
    await page.close();
    await watcher.until(() => Object.keys(localStorage).some((key) => key.includes('journal')));
  }

  function watcherOf({ site }) {
    site.files['/plain.html'] = '<p>No Carp here';
    return visit(`${site.url}/plain.html`);
  }

  test('a tab closes during a write: two next tabs have its reports, once', async () => {
    const page = await app(WARN);
    const watcher = await watcherOf(page);
    await page.run(() => Carp.flush(['stored'].map(warn)));
    await page.run(stallWrites);
    await page.run(() => void Carp.flush(['stored', 'new', 'new'].map(warn)));
    await page.until(() => window.isWriting && $('.badge', '2 warnings'));
    await close(page, watcher);
    for (const next of await Promise.all([visit(page.site.url), visit(page.site.url)]))
      expect(counted(await next.reports(2))).toEqual(['stored 2', 'new 2']);
    await watcher.until(() => !Object.keys(localStorage).some((key) => key.includes('journal')));
  });

  test('a full history of deep stacks is not too much for a tab that closes during its write', async () => {
    const page = await app(
      `function deep(n, text) {\n  if (n) deep(n - 1, text);\n  else console.warn(text);\n  return n;\n}`,
      QUIET,
    );
    const watcher = await watcherOf(page);
    await page.reports();
    await page.run(stallWrites);
    await page.run(() => void Carp.flush(Array.from({ length: 500 }, (_, n) => deep(25, `Row ${n}`))));
    await page.until(() => window.isWriting && $('.badge'));
    await close(page, watcher);
    const next = await visit(page.site.url);
    const reports = await next.reports(1);
    expect([reports.length, ...new Set(reports.map(({ blame }) => blame.line))]).toEqual([500, 3]);
    // Those that matter least have given up their stacks.
    expect([reports[0].frames.length, reports[0].framesCut]).toEqual([0, reports.at(-1).frames.length]);
    await next.run(() => Carp.show());
    await next.click('summary', '500 variants');
    await next.click('.call', 'Row 450');
    await next.until(() => $('.message', 'Row 450') && $('.detail', 'app.js:3'));
  });

  test('a fatal whose map is slow is mapped by the next tab', async () => {
    const main = `type Gone = never;\n(window as any).go = (): Gone => {\n  throw new Error('last words');\n};`;
    const files = await bundle(projectOf({ 'main.ts': main }), { minify: true });
    const page = await open(
      { ...files, '/out/main.js.map': () => {} },
      { body: '<script src="/out/main.js"></script>' },
    );
    const watcher = await watcherOf(page);
    await page.run(() => void [setTimeout(go), setTimeout(go)]);
    await page.until(() => $('.row', '×2'));
    await close(page, watcher);
    Object.assign(page.site.files, files);
    expect(await (await visit(page.site.url)).reports(1)).toMatchObject([
      { level: 'fatal', count: 2, current: false, blame: { file: 'main.ts', line: 3, mapped: true } },
    ]);
  });

  test('a tab that is open already takes up what a closed one has left, and its clear removes that too', async () => {
    const other = await app(WARN);
    for (const [isCleared, expected] of [
      [false, ['bye 1']],
      [true, []],
    ]) {
      const page = await visit(other.site.url);
      await page.reports();
      await page.run(stallWrites);
      await page.run(() => void setTimeout(warn, 0, 'bye'));
      await page.until(() => window.isWriting && $('.badge', '1 warning'));
      await close(page, other);
      if (isCleared) await other.run(() => Carp.clear());
      expect(counted(await other.reports())).toEqual(expected);
    }
  });

  test('a journal that another tab has taken up does not count again when its own tab returns', async () => {
    const page = await open({ '/app.js': WARN, '/plain.html': '<p>No Carp here' });
    await page.leave(() => {
      addEventListener('pagehide', () => warn('bye'));
      location.href = '/plain.html';
    });
    const other = await visit(page.site.url);
    await other.reports(1);
    await page.goto(`${page.site.url}/?again`);
    expect(counted(await page.reports(1))).toEqual(['bye 1']);
  });

  test('an app that clears localStorage as it starts loses nothing in a reload', async () => {
    const page = await open({
      '/': html({ before: '<script>localStorage.clear()</script>', body: `<script>${WARN}</script>` }),
    });
    await page.run(() => addEventListener('pagehide', () => warn('bye')));
    await page.reload();
    expect(counted(await page.reports(1))).toEqual(['bye 1']);
  });
});
