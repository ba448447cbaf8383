import { expect, test } from 'vitest';
import { lineOf } from '../../support/site.js';
import { bundledCases, currentIn } from './bundled.js';

/** `onServer` adds the cases for the server's code. */
export const nextCases = (onServer) => (app, visit) => {
  const textOf = (page, selector) => page.until((selector) => document.querySelector(selector)?.textContent, selector);
  const says = (page, selector, text) =>
    page.until((selector, text) => document.querySelector(selector)?.textContent === text, selector, text);

  test("Next's own features work as without Carp, and what only steers is no report", async () => {
    const page = await visit(`${app.server.url}proxied`);
    expect(await textOf(page, '#lazy')).toBe('object');
    expect(await textOf(page, '#cache')).toBe('cached');
    expect(await textOf(page, '#server')).toBe('stamped registered');
    expect(await textOf(page, '#leave')).toBe('stamped');
    expect(
      await page.run(() => [document.title, hadCarpFirst, getComputedStyle(document.querySelector('main')).fontFamily]),
    ).toEqual(['Tour', true, expect.stringContaining('font')]);

    // The React Compiler has kept the child's element, which is then not rendered again.
    const before = await page.run(() => childRenders);
    await page.click('body #count');
    await says(page, '#count', 'count 1');
    expect(await page.run(() => childRenders)).toBe(before);

    // Fast Refresh keeps the state.
    const counter = 'app/tour/counter.jsx';
    app.write(counter, app.read(counter).replace('count {count}', 'counted {count}'));
    await says(page, '#count', 'counted 1');

    await page.click('body #greet');
    await says(page, '#greet', 'hello carp');
    for (const id of ['leave', 'moved']) {
      await page.click(`body #${id}`);
      await page.until((search) => location.search === search, id === 'leave' ? '?left' : '?moved');
    }
    await page.click('body #hide');
    await says(page, 'h1', '404');
    await page.goto(`${app.server.url}tour/missing`);
    await says(page, 'h1', '404');
    await page.run(() => Carp.flush());
    const reports = await page.run(() => Carp.reports({ caught: true }));
    expect(reports.filter(({ muted }) => !muted).map(({ message }) => message)).toEqual([]);
    expect(app.server.printed()).not.toContain('(server');
  });

  test("the components of a report are the app's own", async () => {
    const [{ notes }] = await app.cause(await visit('about:blank'), 'render');
    expect(notes.join('\n').match(/<\w+>/g)).toEqual(['<Profile>', '<Shop>']);
  });

  const inOld = (marker) => ({ file: 'pages/old.jsx', line: lineOf(app.read('pages/old.jsx'), `// ${marker}`) });

  async function inPagesRouter(id, hash = '') {
    const page = await visit(`${app.server.url}old${hash}`);
    await app.ready(page);
    if (id) await page.click(`body #${id}`);
    return currentIn(page);
  }

  test('the Pages Router has Carp too', async () => {
    expect(await inPagesRouter('old')).toMatchObject([
      { level: 'fatal', blame: { file: 'pages/old.jsx', line: 4, args: 'cart: {id: 7}' } },
    ]);
  });

  test("the Pages Router's console.error is heard", async () => {
    expect(await inPagesRouter('log')).toMatchObject([{ message: 'not saved', blame: { file: 'pages/old.jsx' } }]);
  });

  test("a render crash in the Pages Router is one fatal, with each of the app's components", async () => {
    const reports = await inPagesRouter('render');
    expect(reports).toMatchObject([{ level: 'fatal', count: 1, blame: inOld('render') }]);
    const [{ handled, notes }] = reports;
    expect([handled, notes.join().includes('boundary')]).toEqual([undefined, false]);
    expect(notes.join().match(/(?<=<)\w+(?=>)/g)).toEqual(['Branch', 'Branch', 'AppContainer', 'Old', 'App']);
  });

  test("a hydration mismatch in the Pages Router is an error on its element, without Next's own tree", async () => {
    const blame = inOld('mismatch');
    expect(await inPagesRouter(undefined, '#new')).toMatchObject([
      { level: 'error', blame, message: expect.stringMatching(/hydration-mismatch\n\n {2}<App .*\n {4}<Old>/) },
    ]);
  });

  test("React's warning about a server component is on that component's line", async () => {
    const file = 'app/server/[bug]/page.jsx';
    expect(await currentIn(await visit(`${app.server.url}server/key`))).toMatchObject([
      { message: expect.stringContaining('"key"'), blame: { file, line: lineOf(app.read(file), '// key') } },
    ]);
  });

  onServer(app, visit);
  bundledCases(app, visit);
};
