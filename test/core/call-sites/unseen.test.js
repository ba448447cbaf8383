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
    await page.run(async () => {
      for (let count = 0; count < 50; count++) await Promise.all([new Response().text(), new Response().text()]);
    });
    expect(await page.run(changed)).not.toContain('parse');
    await page.run(() => Carp.uninstall());
    expect(await page.run(changed)).toEqual([]);
  });
});

/** Each takes a step of work, and gives the next a new state. */
const CHAINS = {
  frames: 'requestAnimationFrame(() => step(next(state)))',
  timers: 'setTimeout(() => step(next(state)))',
  requests: `fetch('/api/ok').then((reply) => reply.json().then(() => step(next(state, reply))))`,
  'failed requests': `fetch('/api/404').then((reply) => reply.ok || reply.text().then(() => step(next(state, reply))))`,
  XMLHttpRequests: `const request = new XMLHttpRequest(); request.onload = () => step(next(state, request.status)); request.open('GET', '/api/ok'); request.send()`,
  images: `const image = new Image(); image.onload = () => step(next(state, image)); image.src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>'`,
  rejections: 'const rejected = Promise.reject(state); rejected.catch(() => step(next(state, rejected)))',
};

inChromium(({ open }) => {
  async function expectCollected(page, alive, expected) {
    const session = await page.raw.createCDPSession();
    const afterCollection = () => session.send('HeapProfiler.collectGarbage').then(() => page.run(alive));
    await expect.poll(afterCollection, { timeout: 20_000 }).toEqual(expected);
  }

  test.each(Object.keys(CHAINS))('a chain of %s keeps none of its past states alive', async (name) => {
    const app = `window.refs = [];
      function next({ count }) { const state = { count: count + 1 }; refs.push(new WeakRef(state)); return state; }
      function step(state) {
        // The chain goes on, with its last piece of work still waiting.
        if (state.count === 20) return setTimeout(() => state, 1e6);
        ${CHAINS[name]};
      }
      step({ count: 0 });`;
    const page = await open({ ...API, '/app.js': app });
    await page.until(() => refs.length === 20);
    await expectCollected(page, () => refs.flatMap((ref) => ref.deref()?.count ?? []), [20]);
  });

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
    await expectCollected(page, () => refs.filter(([, ref]) => ref.deref()).map(([name]) => name), []);
  });
});
