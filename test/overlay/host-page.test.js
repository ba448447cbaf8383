import { expect, test } from 'vitest';
import { storedMessages } from '../support/database.js';
import { html } from '../support/site.js';
import { inEachEngine, projectOf } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';
import { withTool } from '../support/tools.js';
import { eventually } from '../support/wait.js';

const FAIL = `throw new Error('no stock');`;

/** Collapses and reopens the panel with real clicks. */
async function useOverlay(page) {
  await page.until(() => $('.message'));
  await page.click('.collapse');
  await page.until(() => !$('.message'));
  await page.click('.badge');
  await page.until(() => $('.message'));
}

const looks = async () => {
  await Promise.all(
    $('.panel')
      .getAnimations()
      .map((animation) => animation.finished),
  );
  return ['.badge', '.panel', '.message', 'h2'].map((selector) => {
    const { fontSize, color, direction, letterSpacing } = getComputedStyle($(selector));
    return [$(selector).getBoundingClientRect().toJSON(), fontSize, color, direction, letterSpacing];
  });
};

inEachEngine(({ engine, app, open }) => {
  test("is styled and works under default-src 'self' with Trusted Types, inline maps included", async () => {
    const headers = { 'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'" };
    const main = `(window as any).violations = [];\naddEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));\n${FAIL}`;
    const files = await bundle(projectOf({ 'main.ts': main }), { sourcemap: 'inline' });
    const page = await open({
      ...files,
      '/': { headers, body: html({ body: '<script src="/out/main.js"></script>' }) },
    });
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'main.ts', line: 3 } }]);
    await useOverlay(page);
    expect(
      await page.run(() => [violations, $('.panel').offsetWidth, getComputedStyle($('.panel')).borderRadius]),
    ).toEqual([[], 860, '12px']);
  });

  test.each([
    ['before', `document.querySelector('dialog').showModal(); ${FAIL}`],
    ['after', `setTimeout(() => document.querySelector('dialog').showModal(), 200); ${FAIL}`],
  ])('can be clicked over a modal dialog that opens %s it, and outlives the dialog', async (_when, script) => {
    const page = await app(script, {
      body: '<dialog style="transform: scale(.9); overflow: hidden"><button>OK</button></dialog>',
    });
    await page.until(() => document.querySelector('dialog:modal carp-overlay'));
    await useOverlay(page);
    await page.press('Escape');
    expect(await page.run(() => document.querySelector('dialog').open)).toBe(true);
    await page.run(() => document.querySelector('dialog').close());
    await page.click('.badge');
    await useOverlay(page);
  });

  test('is still on top after the dialog is closed and shown again at once', async () => {
    const page = await app(`window.dialog = document.querySelector('dialog'); dialog.showModal(); ${FAIL}`, {
      body: '<dialog style="inset: 0; width: 100vw; height: 100vh; max-width: none; max-height: none"></dialog>',
    });
    await page.until(() => document.querySelector('dialog:modal carp-overlay'));
    await page.run(() => dialog.close() ?? dialog.showModal());
    const point = await page.pointOf('.badge');
    await page.until(([x, y]) => document.elementFromPoint(x, y).localName === 'carp-overlay', point);
    await useOverlay(page);
  });

  test("Escape in the app's dialog closes only the panel above it, and the next one the dialog", async () => {
    const page = await app(
      `window.heard = []; onkeydown = onkeyup = (event) => heard.push(event.type);\nfunction fail() { ${FAIL} }`,
      { body: '<button onclick="ask.showModal(); fail()">Ask</button><dialog id="ask"><input></dialog>' },
    );
    await page.click('body > button');
    await page.until(() => $('.message'));
    await page.press('Escape');
    expect([await page.panelText(), await page.run(() => [ask.open, heard])]).toEqual([undefined, [true, []]]);
    await page.press('Escape');
    await page.until(() => !ask.open && heard.length);
  });

  async function inFullscreen(tag, script = '') {
    const body = `<button onclick="stage.requestFullscreen()">Play</button><${tag} id="stage" style="background: teal"></${tag}>`;
    const page = await app(
      `window.clicks = 0; stage.onclick = () => clicks++; function fail() { ${FAIL} }\n${script}`,
      { body },
    );
    await page.click('body > button');
    await page.until(() => document.fullscreenElement && stage.offsetWidth === innerWidth);
    await page.run(() => void setTimeout(fail));
    return page;
  }

  test.each([
    ['is there', `console.warn('early');`],
    ['is not there yet', ''],
  ])('can be clicked over a fullscreen element, if it %s, and afterwards', async (_when, script) => {
    const page = await inFullscreen('div', script);
    await useOverlay(page);
    expect(await page.run(() => [document.fullscreenElement.id, clicks])).toEqual(['stage', 0]);
    await page.run(() => document.exitFullscreen());
    await page.until(() => document.querySelector('html > carp-overlay'));
  });

  test.each(['canvas', 'video'])('over a fullscreen %s the panel takes clicks, and gives them back', async (tag) => {
    const page = await inFullscreen(tag);
    await page.click('.collapse');
    await page.until(() => !$('.message'));
    await page.drag([20, 20]);
    await page.until(() => clicks === 1);
    await page.press('Alt', 'Shift', 'KeyC');
    await page.click('button', 'Mute');
    await page.until(() => $('.status', 'Muted') && document.fullscreenElement);
  });

  test('using it triggers no focus trap, outside-click closer or hotkey', async () => {
    const script = `window.heard = [];
      document.getElementById('trap').focus();
      for (const type of ['pointerdown', 'mousedown', 'click', 'keydown', 'keyup', 'input', 'focusin', 'focusout'])
        for (const target of [window, document]) target.addEventListener(type, () => heard.push(type), true);
      ${FAIL}`;
    const page = await app(script, { body: '<style>html, body { pointer-events: none }</style><input id="trap">' });
    await page.until(() => $('.message'));
    await page.run(() => heard.splice(0));
    await useOverlay(page);
    await page.click('.filters input');
    await page.press('k');
    expect(await page.run(() => [heard, $('.filters input').value])).toEqual([[], 'k']);
  });

  test('sets no attribute on html or body, stays out of body, and comes back if removed', async () => {
    const page = await app(FAIL);
    await page.reports(1);
    expect(
      await page.run(() => [
        document.documentElement.getAttributeNames(),
        document.body.getAttributeNames(),
        document.body.children.length,
      ]),
    ).toEqual([['lang'], [], 1]);
    await page.run(() => document.documentElement.replaceChildren(document.head, document.createElement('body')));
    await useOverlay(page);
    await page.run(() => Carp.uninstall());
    await page.run(() => pause(50));
    expect(await page.run(() => document.querySelector('carp-overlay'))).toBeNull();
  });

  test('looks the same under hostile styles', async () => {
    const page = await app(FAIL);
    await page.reports(1);
    const plain = await page.run(looks);
    await page.run(() => {
      document.dir = 'rtl';
      document.head.appendChild(document.createElement('style')).textContent = `* { all: unset !important }
        html { font: italic 8px serif !important; color: lime !important; letter-spacing: 3px !important }
        html, body { display: block !important; transform: translate(40px, 40px) !important } head { display: none !important }`;
    });
    expect(await page.run(looks)).toEqual(plain);
  });

  test('maps, shows and stores with fake timers and a mocked fetch and Date', async () => {
    const main = `const never = () => 0;
      Object.assign(window, { setTimeout: never, setInterval: never, requestAnimationFrame: never, queueMicrotask: never, fetch: never, Date: class { static now = never; } });
      ${FAIL}`;
    const page = await open(await bundle(projectOf({ 'main.ts': main })), {
      body: '<script src="/out/main.js"></script>',
    });
    await page.until(() => $('.caption', 'main.ts:3'));
    expect((await page.reports(1))[0].firstSeen).toBeGreaterThan(1e12);
    expect(await storedMessages(page)).toEqual(['no stock']);
    await page.run(() => $('.collapse').click());
    expect(await page.panelText()).toBeUndefined();
  });

  test('and with timers and a clock that were faked before it came', async () => {
    const fake = `import { install } from '@sinonjs/fake-timers';
      install({ toFake: ['setTimeout', 'setInterval', 'Date', 'performance'] });`;
    const { files, layout } = withTool(fake, 'before');
    const start = Date.now();
    const page = await open({ ...files, '/app.js': FAIL }, layout);
    await page.until(() => $('.caption', 'app.js:1'));
    await eventually(async () => (await storedMessages(page)).length);
    expect((await page.reports(1))[0].firstSeen).toBeGreaterThanOrEqual(start);
  });

  test('works with no clipboard, randomUUID or Web Locks, as on plain HTTP, and still copies', async () => {
    const before = `<script>delete Navigator.prototype.clipboard; delete Navigator.prototype.locks; delete Crypto.prototype.randomUUID;
      addEventListener('copy', (event) => { window.copied = event.composedPath()[0].value; }, true);</script>`;
    const page = await app(FAIL, { before });
    await page.reports(1);
    await page.click('button', 'Copy Markdown');
    await page.until(() => $('.status', 'Copied'));
    expect(await page.run(() => copied)).toMatch(/^## `no stock`.*app\.js:1/s);
  });

  test("works where the page's own globals hide the browser's", async () => {
    const files = await bundle(projectOf({ 'main.ts': `console.warn({ a: 1 });\n${FAIL}` }));
    // WebKit's driver itself needs the page's Map.
    const globals = `const URL = '/api', Headers = [], crypto = 'BTC', navigator = null; class Event {} ${engine === 'webkit' ? '' : 'function Map() {}'}`;
    const page = await open(files, { body: `<script>${globals}</script><script src="/out/main.js"></script>` });
    await page.until(() => $('.caption', 'main.ts:2'));
    expect(await page.reports(2)).toMatchObject([{ message: '{a: 1}' }, { message: 'no stock' }]);
  });

  test.each(['before', 'head'])("works where a test's stub replaces crypto (%s)", async (place) => {
    const stub = `<script>Object.defineProperty(window, 'crypto', { value: { randomUUID: () => 'one' } })</script>`;
    const page = await app(FAIL, { [place]: stub });
    expect(await page.reports(1)).toMatchObject([{ message: 'no stock' }]);
  });

  test('a drag that begins in the page ends there, even over the panel', async () => {
    const page = await app(`window.heard = []; onpointerup = onmouseup = (event) => heard.push(event.type);\n${FAIL}`);
    await page.drag([20, 20], await page.pointOf('.message'));
    expect(await page.run(() => heard)).toEqual(['pointerup', 'mouseup']);
  });

  test('an idle page keeps no timer', async () => {
    // WebKit's driver keeps a long timer of its own in the page.
    const before = `<script>window.timers = new Set(); const { setTimeout: start, clearTimeout: stop } = window;
      // Carp avoids a timer that does not look like the browser's own, as a bound function does.
      window.setTimeout = ((task, delay) => { const id = start(() => { timers.delete(id); task(); }, delay); if (!(delay > 20000)) timers.add(window.latest = id); return id; }).bind();
      window.clearTimeout = (id) => { timers.delete(id); stop(id); };</script>`;
    const page = await app(FAIL, { before });
    await page.reports(1);
    expect(await page.until(() => latest && timers.size === 0)).toBe(true);
  });
});
