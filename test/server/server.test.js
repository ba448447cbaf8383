/** The server's hooks, in an app with no framework. `test/recipes` has the frameworks. */
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/find-browser.js';
import { CHROMIUM_FLAGS } from '../support/puppeteer.js';
import { freePort, lineOf, TESTS } from '../support/site.js';
import { inChromium, projectWithCarp } from '../support/suite.js';
import { eventually } from '../support/wait.js';

const ROUTES = `import { text } from 'node:stream/consumers';
function total(order) {
  return order.items.length; // total
}
const page = (response) => response.writeHead(200, { 'content-type': 'text/html' })
  .end('<link rel="icon" href="data:,"><script type="module" src="/@vite/client"></script>');
class HttpError extends Error { status = 404; }
const own = (request, path) => 'http://' + request.headers.host + path;
export const routes = {
  async refused(request, response) {
    const isDown = request.url.includes('down');
    if (isDown) await globalThis.crashed;
    response.writeHead(isDown ? 503 : 422).end();
  },
  async signIn(request, response) {
    console.warn('No user for ' + Object.values(JSON.parse(await text(request))).join(' / '));
    response.end();
  },
  async two(request, response) {
    globalThis.crashed = fetch(own(request, '/loggedCrash'));
    await fetch(own(request, '/refused?down'));
    response.end();
  },
  async byRequest(request, response) {
    await fetch(new Request(own(request, '/refused'), { method: 'POST', body: '{"quantity":-1}' }).clone());
    response.end();
  },
  async abandoned(request, response) {
    response.write('begun');
    await new Promise((resolve) => response.once('close', () => setTimeout(resolve, 2_100)));
    console.warn('too late');
  },
  loggedCrash(request, response) {
    console.error('⨯', new Error('as Next.js logs a crash'));
    response.writeHead(500).end();
  },
  ownClass() { throw new HttpError('no such order'); },
  async thrownAnswer(request) { throw await fetch(own(request, '/refused')); },
  'favicon.ico': (request, response) => response.end(),
  page: (request, response) => page(response),
  crash: () => total({ id: 7 }),
  warn(request, response) {
    console.warn('low stock');
    response.end();
  },
  clock(request, response) {
    const before = clockReads;
    try { total({}); } catch { console.warn('no total'); }
    response.end(String(clockReads - before));
  },
  moved(request, response) {
    console.warn('before the redirect');
    response.writeHead(303, { location: '/page?moved' }).end();
  },
  async echo(request, response) {
    response.writeHead(200, ['Server-Timing', 'db;dur=3', 'Set-Cookie', 'a=1', 'Set-Cookie', 'b=2']).end(await text(request));
  },
  stream(request, response) {
    response.write('first');
    globalThis.finish = () => response.end('last');
  },
  finish: (request, response) => (finish(), response.end()),
  throw: (request, response) => (setTimeout(() => total({ id: 8 })), response.end()),
  reject: (request, response) => (Promise.reject(new Error('no stock')), response.end()),
  heap: (request, response) => (gc(), response.end(String(process.memoryUsage().heapUsed))),
};`;

async function start(options = {}) {
  const root = projectWithCarp({ 'routes.js': ROUTES, '.env': 'DB_PASSWORD=zq81Kd0sPlm3' });
  const child = fork(join(import.meta.dirname, 'plain.js'), [root, JSON.stringify(options), await freePort()], {
    silent: true,
    execArgv: ['--expose-gc'],
  });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  const exited = once(child, 'close');
  onTestFinished(() => child.kill('SIGKILL') && exited);
  const [url] = await once(child, 'message');
  return { root, url, child, exited, printed: () => printed, get: (path, init) => fetch(`${url}/${path}`, init) };
}

test('a request and its reply pass as without Carp', async () => {
  const { get } = await start();
  const body = JSON.stringify('x'.repeat(200_000));
  const echoed = await get('echo', { method: 'POST', body, headers: { 'content-type': 'application/json' } });
  expect(await echoed.text()).toBe(body);
  expect(echoed.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  expect(echoed.headers.get('server-timing')).toMatch(/^db;dur=3, carp;desc=\w+$/);

  const reader = (await get('stream')).body.pipeThrough(new TextDecoderStream()).getReader();
  expect((await reader.read()).value).toBe('first');
  await get('finish');
  expect((await reader.read()).value).toBe('last');

  expect(await (await get('crash')).text()).toBe("Cannot read properties of undefined (reading 'length')");
});

test("no module of Carp's that a page can fetch holds a value of .env", async () => {
  const { get } = await start();
  for (const name of ['thread.js', 'carp.core.js', 'connect.js'])
    expect(await (await get(`@carp-overlay/${name}`)).text()).not.toContain('zq81Kd0sPlm3');
});

test.each(['throw', 'reject'])('an error that nothing catches still ends the process: %s', async (path) => {
  const { get, exited, printed } = await start();
  await get(path).catch(String);
  expect((await exited)[0]).toBe(1);
  expect(printed()).toMatch(/reading 'length'|no stock/);
});

test('memory stays flat over 10,000 requests', { timeout: 300_000 }, async () => {
  const { get } = await start();
  async function heapAfter(count) {
    const ask = async () => {
      for (let made = 0; made < count / 10; made++) await (await get(made % 100 ? 'page' : 'crash')).text();
    };
    await Promise.all(Array.from({ length: 10 }, ask));
    return Number(await (await get('heap')).text());
  }
  const warm = await heapAfter(1_000);
  expect((await heapAfter(10_000)) - warm).toBeLessThan(3_000_000);
});

test('with server: false nothing is heard, and replies are left alone', async () => {
  const { get, printed, child, exited } = await start({ server: false });
  expect((await get('warn')).headers.get('server-timing')).toBeNull();
  child.kill();
  await exited;
  expect(printed()).not.toContain('[carp]');
});

inChromium(({ visit }) => {
  test('a bare error page gets Carp and keeps its text, and an edit makes the report earlier', async () => {
    const { url, root } = await start();
    const page = await visit(`${url}/crash`);
    expect(await page.reports(1)).toMatchObject([
      { side: 'server', level: 'fatal', blame: { line: lineOf(ROUTES, '// total'), args: 'order: {id: 7}' } },
    ]);
    expect(await page.panelText()).toContain('Server: while serving GET /crash');
    expect(await page.run(() => document.body.textContent)).toContain("(reading 'length')");
    writeFileSync(
      join(root, 'routes.js'),
      ROUTES.replace('() => total({ id: 7 })', '(request, response) => page(response)'),
    );
    await page.until(async () => (await Carp.reports()).some(({ current, side }) => side && !current));
  });

  test("a report follows its request's redirect, and counts once after a restart", async () => {
    const { url, get, child } = await start();
    await get('page');
    child.send('restart');
    await once(child, 'message');
    await get('moved?unfollowed', { redirect: 'manual', headers: { 'user-agent': 'Mozilla' } });
    const page = await visit(`${url}/moved`);
    expect(await page.reports(1)).toMatchObject([{ message: 'before the redirect', count: 1 }]);
  });

  test('what no browser asked for shows in every open page', async () => {
    const { url, get, printed } = await start();
    const page = await visit(`${url}/page`);
    await page.until(() => !!window.Carp);
    await get('warn');
    expect(await page.reports(1)).toMatchObject([{ side: 'server', message: 'low stock' }]);
    await eventually(() => printed().includes('[carp] warning (server'));
  });
});

test("the Playwright fixture fails a test on its own page's crash, and on no other", async () => {
  const { url } = await start();
  const launchOptions = { executablePath: findBrowser('chromium'), args: CHROMIUM_FLAGS };
  const root = projectWithCarp({
    'playwright.config.js': `export default ${JSON.stringify({ workers: 1, reporter: 'json', use: { baseURL: url, launchOptions } })}`,
    'shop.spec.js': `import { test } from 'carp-overlay/playwright';
      test('navigation', async ({ page }) => { await page.goto('/crash'); });
      test('fetch', async ({ page }) => { await page.goto('/page'); await page.evaluate(() => fetch('/crash').then(() => {})); });
      test('others', async ({ page, browser }) => {
        await page.goto('/page');
        const other = await browser.newPage();
        await fetch('${url}/crash');
        await other.goto('${url}/page');
        await other.evaluate(() => fetch('/crash').then(() => {}));
        await other.waitForFunction(async () => (await Carp.reports())[0]?.count > 1);
      });`,
  });
  const cli = join(TESTS, 'node_modules/@playwright/test/cli.js');
  const { stdout } = await promisify(execFile)(process.execPath, [cli, 'test'], { cwd: root }).catch((error) => error);
  const verdicts = JSON.parse(stdout).suites[0].specs.map(({ title, tests }) => [
    title,
    tests[0].results[0].error?.message,
  ]);
  const crash = expect.stringMatching(/1 unexpected report.*fatal \(server.*routes\.js:3/s);
  expect(Object.fromEntries(verdicts)).toEqual({ navigation: crash, fetch: crash, others: undefined });
});

test('to make a report reads no clock that the framework has wrapped, as Next.js does to fail a prerender', async () => {
  const { get, printed } = await start();
  expect(await (await get('clock')).text()).toBe('0');
  await eventually(() => printed().includes('[carp] warning (server'));
});

test('a crash is fatal however long its 500 takes', async () => {
  const { get, printed } = await start();
  await get('crash?slow');
  expect(await eventually(() => /\[carp\] \w+/.exec(printed())?.[0])).toBe('[carp] fatal');
});

test.each([
  ['ownClass', /fatal .*no such order/],
  ['thrownAnswer', /fatal .*refused → 422/],
])('what only looks like steering is a crash: %s', async (path, words) => {
  const { get, printed } = await start();
  await get(path);
  expect(await eventually(() => /\[carp\].*/.exec(printed())?.[0])).toMatch(words);
});

test("a secret in the request's body is masked wherever it turns up", async () => {
  const { get, printed } = await start();
  const body = JSON.stringify({ name: 'ada', password: 'hunter2Xyz9' });
  await get('signIn', { method: 'POST', body, headers: { 'content-type': 'application/json' } });
  expect(await eventually(() => /\[carp\].*/.exec(printed())?.[0])).toContain('No user for ada / [redacted]');
});

test('a call that fails beside one that crashes is a report of its own, and a Request shows what it sent', async () => {
  const { get, printed } = await start();
  await get('two');
  await get('byRequest');
  await eventually(() => printed().includes('→ 422'));
  expect(printed().match(/(?<=\[carp\].*)→ \d+/g)).toEqual(['→ 503', '→ 422']);
  expect(printed()).toContain('Sent: { "quantity": -1 }');
});

test('a request that its client has left is still named, long after', async () => {
  const { get, printed } = await start();
  const stop = new AbortController();
  await get('abandoned', { signal: stop.signal });
  stop.abort();
  await eventually(() => printed().includes('[carp] warning'));
  expect(printed()).toContain('Server: while serving GET /abandoned');
});
