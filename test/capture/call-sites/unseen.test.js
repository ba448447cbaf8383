/** The page cannot tell that its calls are watched. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { API } from '../../support/api.js';
import { html, ROOT } from '../../support/site.js';
import { inChromium, inEachEngine, siteOf } from '../../support/suite.js';

/** Uses each watched API, well and badly, and notes all that it can observe. */
const TOUR = `window.tour = async () => {
  const seen = [];
  const note = (...parts) => seen.push(parts.join(' '));
  const outcome = async (task) => {
    try { note('value', JSON.stringify(await task())); } catch (error) { note('error', error?.constructor?.name, error?.name, error?.message ?? error); }
  };
  addEventListener('unhandledrejection', ({ reason }) => note('unhandled', reason?.name ?? reason));
  addEventListener('error', ({ error, lineno }) => note('uncaught', error, lineno));
  const events = (target, types, last) => new Promise((resolve) => {
    for (const type of types.split(' ')) target.addEventListener(type, () => { note(type, target.readyState, target.status); if (type === last) resolve(); });
  });

  for (const url of ['/api/ok', '/api/404', '/api/html', '/api/drop', 'http://']) {
    await outcome(async () => (await fetch(url)).json());
    await outcome(async () => JSON.parse(await (await fetch(new Request(url).clone())).clone().text()));
  }
  await outcome(() => fetch('/api/ok', { signal: AbortSignal.abort('gave up') }));
  await outcome(async () => { const reply = new Response('1'); await reply.text(); return reply.json(); });
  await outcome(() => Response.prototype.json.call(null));
  await outcome(() => Request('/'));
  await outcome(() => { class Own extends Request {} const own = new Own('/'); return [own.constructor === Own, new Request('/').constructor === Request]; });
  await outcome(() => [fetch('/api/ok'), new Response('1').json()].map((promise) => [promise.constructor === Promise, Reflect.ownKeys(promise)]));
  await outcome(() => [fetch, setTimeout, Request, WebSocket, Promise.reject, Audio].map(({ name, length }) => [name, length]));
  await outcome(() => { const promise = Promise.resolve(1); return Promise.resolve(promise) === promise; });
  await outcome(() => Promise.reject({ code: 7 }));
  await outcome(() => createImageBitmap(new Blob(['x'])));
  await outcome(() => { const font = new FontFace('pond', 'url(/api/404)'); font.load(); return font.loaded; });
  await outcome(() => document.body.setAttribute('a b', ''));
  await outcome(() => document.body.insertAdjacentHTML('nowhere', '<img>'));
  await outcome(() => new WebSocket('ftp://x'));

  for (const url of ['/api/404', '/api/drop']) {
    const request = new XMLHttpRequest();
    const ended = events(request, 'loadstart load error loadend', 'loadend');
    request.open('GET', url);
    request.send();
    await ended;
  }
  await new Promise((resolve) => {
    clearTimeout(setTimeout(() => note('cleared')));
    setTimeout(function (...args) { note('timer', this === window, args); Promise.resolve().then(() => note('microtask')); }, 0, 'a', 'b');
    setTimeout(() => { throw 'thrown'; });
    setTimeout('seenText = 1');
    setTimeout(resolve);
  });
  note(window.seenText);
  for (const reject of [() => Promise.reject('plain'), () => fetch('/api/drop')]) {
    await new Promise((resolve) => { addEventListener('unhandledrejection', resolve, { once: true }); reject(); });
  }
  return seen;
};`;

/** Every function and accessor of the window's interfaces. */
function surface() {
  const owners = [window, Promise, JSON, console, Object.getPrototypeOf(window)];
  for (const name of Object.getOwnPropertyNames(window))
    if (/^[A-Z]/.test(name) && window[name]?.prototype) owners.push(window[name].prototype);
  return owners.flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner))
      .filter(
        ([key, { value, get }]) =>
          (get || typeof value === 'function' || key.startsWith('__REACT')) && !/^(first|surface)$/.test(key),
      )
      .map(([key, { value, get, set, ...flags }]) => [key, JSON.stringify(flags), value, get, set]),
  );
}

inEachEngine(({ open }) => {
  const APP = '<script src="/app.js"></script>';
  const tourOf = async (page) => (await open({ ...API, '/app.js': TOUR, '/': page })).run(() => tour());

  test('values, errors and the order of events are as without Carp', async () => {
    const bare = await tourOf(`<body>${APP}`);
    expect(bare.length).toBeGreaterThan(30);
    expect(await tourOf(html({ body: APP }))).toEqual(bare);
  });

  test('so they are where Carp comes from another origin, whose rejections the browser would hide', async () => {
    const { url } = await siteOf({ '/far.js': readFileSync(join(ROOT, 'dist/carp.js'), 'utf8') });
    expect(await tourOf(`<script src="${url}/far.js"></script><body>${APP}`)).toEqual(await tourOf(`<body>${APP}`));
  });

  test('uninstall() gives back every function and accessor', async () => {
    const page = await open({}, { before: `<script>${surface}; var first = surface();</script>` });
    const changed = () =>
      surface()
        .filter((now) => !first.some((then) => then.every((part, index) => part === now[index])))
        .map(([key]) => key);
    expect(await page.run(changed)).toEqual(expect.arrayContaining(['fetch', 'src', 'setTimeout', 'json', 'reject']));
    await page.run(() => Carp.uninstall());
    expect(await page.run(changed)).toEqual([]);
  });
});

inChromium(({ open }) => {
  test("no request, response, body or element outlives the page's use of it", async () => {
    const app = `window.use = async () => {
      const body = new Blob(['order']);
      const send = async () => fetch(new Request('/api/404', { method: 'POST', body }));
      const response = await send();
      const parsed = await response.json();
      const request = new XMLHttpRequest();
      await new Promise((resolve) => { request.onloadend = resolve; request.open('POST', '/api/404'); request.send(body); });
      const photo = new Image();
      await new Promise((resolve) => { photo.onerror = resolve; photo.src = '/api/404'; });
      const host = document.createElement('div');
      host.attachShadow({ mode: 'open' });
      await Promise.reject(parsed).catch(() => {});
      window.refs = Object.entries({ body, response, parsed, request, photo, host }).map(([name, value]) => [name, new WeakRef(value)]);
    };`;
    const page = await open({ ...API, '/app.js': app });
    await page.run(() => use());
    const session = await page.raw.createCDPSession();
    const alive = async () => {
      await session.send('HeapProfiler.collectGarbage');
      return page.run(() => refs.filter(([, ref]) => ref.deref()).map(([name]) => name));
    };
    await expect.poll(alive, { timeout: 20_000 }).toEqual([]);
  });
});
