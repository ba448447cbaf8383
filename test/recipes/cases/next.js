import { expect, test } from 'vitest';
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

  test('the Pages Router has Carp too', async () => {
    const page = await visit(`${app.server.url}old`);
    await app.ready(page);
    await page.click('body #old');
    expect(await currentIn(page)).toMatchObject([
      { level: 'fatal', blame: { file: 'pages/old.jsx', line: 4, args: 'cart: {id: 7}' } },
    ]);
  });

  onServer(app, visit);
  bundledCases(app, visit);
};
