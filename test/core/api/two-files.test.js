/** `carp.core.js`, and the `carp.rest.js` that it loads. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { storedMessages } from '../../support/database.js';
import { html, ROOT } from '../../support/site.js';
import { inChromium, inEachEngine, projectOf, siteOf } from '../../support/suite.js';
import { bundle } from '../../support/toolchains.js';
import { eventually } from '../../support/wait.js';

const built = (name) => readFileSync(join(ROOT, 'dist', name), 'utf8');
const CORE = { script: '/carp.core.js' };
const SPY = '<script>window.heard = []; console.error = (...args) => heard.push(args.join(" "));</script>';
const CRASH = `const stock: number = 0;\n\nthrow new Error('no stock');`;
const MAIN = '<script src="/out/main.js"></script>';

/** A request that is answered once `release` is called. */
function heldBack(body) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const handler = (_request, response) =>
    released.then(() => response.writeHead(200, { 'content-type': 'text/javascript' }).end(body));
  return { handler, release };
}

const webStorage = (page) => page.run(() => JSON.stringify([localStorage, sessionStorage]));

inEachEngine(({ engine, open, visit }) => {
  test('a crash at load shows, on its line', async () => {
    const page = await open(await bundle(projectOf({ 'main.ts': CRASH })), { ...CORE, body: MAIN });
    await page.until(() => $('.caption', 'main.ts:3') && $('.message', 'no stock') && true);
  });

  test('an import map still works after a slow script, though the rest is needed before it', async () => {
    const slow = (_request, response) =>
      setTimeout(() => response.writeHead(200, { 'content-type': 'text/javascript' }).end(), 300);
    const body = `<script>console.warn('early');</script><script src="/slow.js"></script>
      <script type="importmap">{ "imports": { "shop": "/shop.js" } }</script><script type="module">import 'shop';</script>`;
    const page = await open({ '/slow.js': slow, '/shop.js': 'window.started = true;' }, { ...CORE, body });
    await page.until(() => window.started);
    expect(await page.reports(1)).toMatchObject([{ message: 'early' }]);
  });

  test('the rest is fetched while nothing is wrong, so a crash shows after the server has stopped', async () => {
    const app = `window.crash = () => {\n  null.stock;\n};`;
    const page = await open({ '/app.js': app }, CORE);
    await page.until(() => performance.getEntriesByName(`${origin}/carp.rest.js`).length);
    expect(await page.run(() => !document.querySelector('carp-overlay'))).toBe(true);
    await page.site.close();
    await page.run(() => void setTimeout(crash));
    await page.until(() => $('.caption', 'app.js:2'));
  });

  test('an error and a reload in one task lose nothing and store no secret, though the rest never comes', async () => {
    const app = `window.crash = () => {\n  location.reload(); throw new Error('password: swordfish');\n};`;
    const body = '<script src="/cart.js?token=sesame"></script>';
    const page = await open({ '/cart.js': app, '/carp.rest.js': { status: 503 } }, { ...CORE, body });
    for (let times = 0; times < 2; times++) await page.leave(() => crash());
    expect(await webStorage(page)).toMatch(/^(?!.*(?:swordfish|sesame)).*password: \[redacted\]/);
    delete page.site.files['/carp.rest.js'];
    await page.reload();
    expect(await page.reports(1)).toMatchObject([{ count: 2, blame: { file: 'cart.js', line: 2 } }]);
    expect(await webStorage(page)).not.toContain('journal');
  });

  test.each([
    ['is missing', { status: 404 }, /carp\.rest\.js could not be loaded/],
    ['is of another release', built('carp.rest.js').replace(/\+[\da-f]{6}/, '+older'), /another release/],
  ])('where the rest %s, the console is told once, and the next page has the reports', async (_how, rest, said) => {
    const page = await open({ '/app.js': `console.warn('low');`, '/carp.rest.js': rest }, { ...CORE, before: SPY });
    expect(await page.run(() => Carp.reports().catch(String))).toMatch(said);
    await page.run(() => Carp.flush(console.warn('lower')).catch(String));
    expect(await page.run(() => heard)).toEqual([expect.stringMatching(said)]);
    delete page.site.files['/carp.rest.js'];
    await page.reload();
    expect(await page.reports(2)).toMatchObject([
      { message: 'low', count: 2 },
      { message: 'lower', count: 1 },
    ]);
  });

  test('a rest that was missing at the idle moment is asked for again on first need', async () => {
    const page = await open({ '/carp.rest.js': { status: 503 } }, { ...CORE, before: SPY });
    await page.until(() => heard.length);
    delete page.site.files['/carp.rest.js'];
    await page.run(() => console.warn('low'));
    await page.until(() => $('.badge', '1 warning'));
  });

  const TRUSTED = `require-trusted-types-for 'script'`;
  const WATCH = `window.violations = []; addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));`;

  test.each([
    [
      'a folder, with Trusted Types and no policy allowed',
      '',
      '',
      `default-src 'self'; ${TRUSTED}; trusted-types 'none'`,
    ],
    ['a folder, with a nonce', '', '', `script-src 'nonce-pond'`],
    ['another origin', 'far', '', ''],
    ['another origin, with a nonce and Trusted Types', 'far', '', `script-src 'nonce-pond'; ${TRUSTED}`],
    ['another origin with CORS, and a nonce', 'far', 'crossorigin', `script-src 'nonce-pond'; ${TRUSTED}`],
  ])('it works from %s', async (_where, isFar, attributes, policy) => {
    const headers = attributes ? { 'access-control-allow-origin': '*' } : {};
    const files = Object.fromEntries(
      ['carp.core.js', 'carp.rest.js'].map((name) => [`/static/v2/${name}`, { body: built(name), headers }]),
    );
    const script = `${isFar && (await siteOf(files)).url}/static/v2/carp.core.js`;
    const body = html({
      script,
      attributes: `nonce="pond" ${attributes}`,
      body: '<script nonce="pond" src="/app.js"></script>',
    });
    const page = await open({
      ...files,
      '/': { body, headers: { 'content-security-policy': policy } },
      '/app.js': `${WATCH}\nnull.stock;`,
    });
    await page.until(() => $('.caption', 'app.js:2'));
    expect(await page.run(() => [violations, document.scripts.length])).toEqual([[], 2]);
    expect(await page.reports()).toHaveLength(1);
  });

  // WebKit's driver needs the page's own.
  test.skipIf(engine === 'webkit')(
    'timers and fetch that the page fakes before the rest comes do not stall it',
    async () => {
      const app = `Object.assign(window, { setTimeout() {}, fetch() {}, Promise: null, Map: null });\nnull.stock;`;
      const page = await open({ '/app.js': app }, CORE);
      await eventually(() =>
        page.evaluate(`!!document.querySelector('carp-overlay')?.shadowRoot.querySelector('.line')`),
      );
    },
  );

  test.each(['/carp.js', '/carp.core.js'])(
    "%s shows stored reports, and another tab's, with no call",
    async (script) => {
      const page = await open({}, { script });
      const other = await visit(page.site.url);
      await other.run(() => console.warn('low'));
      await page.until(() => $('.badge', '1 earlier'));
      await eventually(async () => (await storedMessages(page)).length);
      await page.reload();
      await page.until(() => $('.badge', '1 earlier'));
    },
  );

  test.each(['/carp.js', '/carp.core.js'])('%s builds no rest on a page with nothing to show', async (script) => {
    // The core asks for the list of databases, and only the rest opens one.
    const before = `<script>window.calls = [];
      for (const name of ['databases', 'open']) {
        const native = IDBFactory.prototype[name];
        IDBFactory.prototype[name] = function (...args) { calls.push(name); return native.apply(this, args); };
      }
    </script>`;
    const page = await open(
      { '/app.js': 'Carp.subscribe(() => {}); Carp.configure({ name: "shop" });' },
      { script, before },
    );
    expect(await page.until(() => calls.length && calls)).toEqual(['databases']);
    await page.reports();
    expect(await page.run(() => calls)).toContain('open');
  });
});

// In the other engines a page's load event, which their drivers wait for, waits for an import.
inChromium(({ open }) => {
  test('an error and a reload in one task lose nothing and store no secret, though the rest has not come', async () => {
    const rest = heldBack(built('carp.rest.js'));
    const app = `window.crash = () => {\n  location.reload(); throw new Error('password: swordfish');\n};`;
    const body = '<script src="/cart.js?token=sesame"></script>';
    const page = await open({ '/cart.js': app, '/carp.rest.js': rest.handler }, { ...CORE, body });
    for (let times = 0; times < 2; times++) await page.leave(() => crash());
    expect(await webStorage(page)).toMatch(/^(?!.*(?:swordfish|sesame)).*password: \[redacted\]/);
    rest.release();
    expect(await page.reports(1)).toMatchObject([{ count: 2, blame: { file: 'cart.js', line: 2 } }]);
    expect(await webStorage(page)).not.toContain('journal');
  });

  test('capture, subscribe, configure and clear work in the first task, in the order of their calls', async () => {
    const rest = heldBack(built('carp.rest.js'));
    const app = `window.told = [];
      Carp.subscribe(({ message, pending }) => pending || told.push(message));
      Carp.subscribe(() => told.push('ended'))();
      try { Carp.configure({ colour: 'red' }); } catch (error) { window.refused = error.name; }
      console.warn('cleared');
      Carp.clear();
      console.warn('before');
      Carp.configure({ ignore: ['before', 'after'] });
      console.warn('after');
      window.captured = Carp.capture(() => console.warn('aside'));
      window.text = Carp.shortmess('low');`;
    const page = await open({ '/app.js': app, '/carp.rest.js': rest.handler }, CORE);
    await eventually(async () => (await webStorage(page)).includes('after'));
    rest.release();
    expect(await page.reports(2)).toMatchObject([
      { message: 'before', muted: false },
      { message: 'after', muted: true },
    ]);
    expect(await page.run(async () => [refused, told, (await captured)[0].blame.line, await text])).toEqual([
      'TypeError',
      ['before', 'after'],
      10,
      'low at app.js line 11.\n',
    ]);
  });

  test('repeats add up while the rest is missing', async () => {
    const rest = heldBack(built('carp.rest.js'));
    const page = await open(
      { '/app.js': `const warn = () => console.warn('low');`, '/carp.rest.js': rest.handler },
      CORE,
    );
    for (let times = 1; times <= 3; times++) {
      await page.run(() => void setTimeout(warn));
      await eventually(async () => (await webStorage(page)).includes(`count\\":${times}`));
    }
    rest.release();
    expect(await page.reports(1)).toMatchObject([{ count: 3 }]);
  });

  test('a clear and a reload in one task clear the history, though the rest has not come', async () => {
    const page = await open({}, CORE);
    await page.run(() => Carp.flush(console.warn('stored')));
    const rest = heldBack(built('carp.rest.js'));
    page.site.files['/carp.rest.js'] = rest.handler;
    await page.reload();
    await page.leave(() => {
      console.warn('waiting');
      Carp.clear().catch(String);
      location.reload();
    });
    rest.release();
    expect(await page.reports()).toEqual([]);
  });
});
