/** Bugs in an app's server code, under `/server/`. `app` is as in `apps.test.js`. */
import { expect, test } from 'vitest';
import { lineOf } from '../../support/site.js';
import { eventually } from '../../support/wait.js';
import { currentIn } from './bundled.js';

const lineIn = (app, file, marker) => ({ file, line: lineOf(app.read(file), `// ${marker}`) });
const crashOf = (app, orders, id = '7') => ({
  side: 'server',
  level: 'fatal',
  name: 'TypeError',
  blame: { ...lineIn(app, orders, 'total'), args: `order: {id: "${id}"}` },
});

/** Gives the page's reports once it has heard from the server, and the framework has had its turn to echo that. */
async function settledIn(page) {
  await page.until(async () => (await Carp.reports({ caught: true })).some(({ current }) => current));
  await page.until(() => document.readyState === 'complete');
  await page.run(() => pause(300));
  return currentIn(page);
}

/** For each framework. `orders` is the file with the function that crashes. */
export const crashCases = (orders) => (app, visit) => {
  test('a crash on the server is one fatal on its line, with its arguments, on the page that it broke', async () => {
    const page = await visit(`${app.server.url}server/crash`);
    expect(await settledIn(page)).toMatchObject([
      { ...crashOf(app, orders), notes: expect.arrayContaining(['Server: while serving GET /server/crash']) },
    ]);
    expect(app.server.printed().match(/\[carp\] fatal \(server/g)).toHaveLength(1);
  });
};

/** For the apps that have all the bugs. `route` is the file that calls into `orders`, and `lines` is the report file. */
export const serverCases =
  ({ orders, route, lines }) =>
  (app, visit) => {
    const open = (path) => visit(`${app.server.url}${path}`);
    const crash = (id) => crashOf(app, orders, id);
    crashCases(orders)(app, visit);

    test.each([
      ['a client-side navigation', 'crash', {}],
      ['an action', 'action', { request: { method: 'POST', status: 500, sent: expect.stringContaining('id=7') } }],
      ['a route handler', 'route', { request: { url: '/api/orders', status: 500, sent: '{\n  "id": "7"\n}' } }],
    ])("a crash in %s is one row, with the server's line", async (_what, id, more) => {
      const page = await open('server');
      await app.ready(page);
      await page.click(`body #${id}`);
      expect(await settledIn(page)).toMatchObject([{ ...crash(), ...more }]);
    });

    test.each([
      ['on both sides', 'server/both'],
      ["in a route that the page's server code calls", 'server/nested'],
      ['on a page that has none of the scripts of the app', 'api/orders'],
    ])('a crash %s is one row', async (_where, path) => {
      expect(await settledIn(await open(path))).toMatchObject([{ level: 'fatal', blame: crash().blame }]);
    });

    test('a fetch that is refused is a caught report on the line that names the endpoint', async () => {
      const request = { status: 422, sent: expect.stringContaining('-1'), answer: expect.stringContaining('positive') };
      expect(await settledIn(await open('server/fetch'))).toMatchObject([
        { side: 'server', caught: true, blame: lineIn(app, route, 'fetch'), request },
      ]);
    });

    test.each([
      ['warn', { level: 'warning', message: 'low stock on the server' }],
      ['carp', { level: 'warning', message: 'a large discount' }],
      ['croak', { level: 'fatal', message: 'a discount over 100 percent' }],
    ])('%s is blamed by the same rule as in a page', async (bug, expected) => {
      expect(await settledIn(await open(`server/${bug}`))).toMatchObject([
        { side: 'server', ...expected, blame: lineIn(app, route, bug) },
      ]);
    });

    test('an error that a library swallows is a caught report', async () => {
      expect(await settledIn(await open('server/swallow'))).toMatchObject([{ ...crash(), level: 'error', caught: true }]);
    });

    test('two pages that crash at once get each its own report', async () => {
      // The tabs of one origin share their history, where the two would add up.
      const urls = [`${app.server.url}server/crash?id=a`, `${app.server.url.replace('127.0.0.1', 'localhost')}server/crash?id=b`];
      const pages = await Promise.all(urls.map((url) => visit(url)));
      expect(await Promise.all(pages.map(settledIn))).toMatchObject([[crash('a')], [crash('b')]]);
    });

    test("with no page open a crash reaches the file, without the environment's secrets or the cookies", async () => {
      // The edit ends the crashes before this one, which have the same id.
      app.write(orders, `${app.read(orders)}\n`);
      await eventually(async () => {
        await fetch(`${app.server.url}server/secret`, { headers: { cookie: 'visit=lemon-tree-77' } });
        return app.read(lines).includes('GET /server/secret');
      });
      expect(app.server.printed()).toContain('in total(order: {note: "[redacted]", from: "[redacted]"})');
      expect(app.read(lines)).not.toMatch(/lemon-tree-77|q7Zp2Lx9Vt4Km8Rw/);
    });
  };

export function svelteKitCases(app, visit) {
  test('redirect(), error(404) and fail() are no reports', async () => {
    const page = await visit(`${app.server.url}server/moved`);
    await page.goto(`${app.server.url}server/missing`);
    await page.goto(`${app.server.url}server`);
    await app.ready(page);
    await page.click('body #refuse');
    await page.until(() => document.querySelector('#refuse').textContent === 'refused');
    expect(await page.run(() => Carp.flush().then(() => Carp.reports({ caught: true })))).toEqual([]);
    expect(app.server.printed()).not.toContain('(server');
  });

  const route = 'src/routes/server/[bug]/+page.server.js';
  serverCases({ orders: 'src/lib/orders.js', route, lines: 'carp.jsonl' })(app, visit);
}
