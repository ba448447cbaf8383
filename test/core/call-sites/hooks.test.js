/** Each hook earns its place: a page whose report is right with it, and is not once that one hook is taken out. */
import { expect, test } from 'vitest';
import { API } from '../../support/api.js';
import { html } from '../../support/site.js';
import { inChromium } from '../../support/suite.js';

/** Its failures have no frame of the app. */
const LIBRARY = `const fail = () => { throw new Error('late'); };
const check = (reply) => { throw new Error('Status ' + reply.status); };
const checkOk = (reply) => { if (!reply.ok) throw new Error('Status 404'); };
const wrap = (response) => { throw Object.assign(new Error('bad'), { response }); };
const wrapCopy = (reply) => wrap(reply.clone());
const wrapHeaders = ({ headers }) => wrap({ headers });
const send = (request) => Promise.resolve().then(() => fetch(request)).then(wrap);
const sendCopy = (request) => Promise.resolve().then(() => fetch(request.clone())).then(wrap);
const intercepted = (config) => Promise.resolve(config).then(() => { throw Object.assign(new Error('bad'), { config }); });
const logStatus = ({ target }) => console.error(target.status);
const add = (tag, parent = document.body) => parent.appendChild(document.createElement(tag));
const svgImage = () => document.body.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg')).appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'image'));
const sheet = () => Object.assign(add('link'), { rel: 'stylesheet' });
const cutOff = () => new Response(new ReadableStream({ pull: (stream) => stream.error({ code: 'cut off' }) }));
const pause = () => new Promise((resolve) => setTimeout(resolve));
const until = (type, target) => new Promise((resolve) => EventTarget.prototype.addEventListener.call(target, type, () => setTimeout(resolve)));
const inFrame = (load) => { const frame = document.createElement('iframe'); load(frame); return until('load', document.body.appendChild(frame)); };`;

const MISSING = `'/api/404'`;
const NEW_REQUEST = 'const request = new XMLHttpRequest()';
const FRAME = `'<script>null.x</' + 'script>'`;

/** By hook: a line of the app that must be blamed, and any set-up that it needs. */
const BLAMED = {
  fetch: `fetch(${MISSING}).then(wrap)`,
  Request: `send(new Request(${MISSING}))`,
  'Request.clone': `sendCopy(new Request(${MISSING}))`,
  'Response.clone': `fetch(${MISSING}).then(wrapCopy)`,
  'Response.headers': `fetch(${MISSING}).then(wrapHeaders)`,
  'Response.status': `fetch(${MISSING}).then(check)`,
  'Response.ok': `fetch(${MISSING}).then(checkOk)`,
  ...Object.fromEntries(['json', 'text', 'blob', 'arrayBuffer'].map((way) => [`Response.${way}`, `cutOff().${way}()`])),
  'XMLHttpRequest.open': [`request.open('GET', ${MISSING}); request.onload = fail; request.send()`, NEW_REQUEST],
  'XMLHttpRequest.status': [`request.open('GET', ${MISSING}); request.onload = logStatus; request.send()`, NEW_REQUEST],
  setTimeout: 'setTimeout(fail)',
  setInterval: 'setInterval(fail, 100)',
  requestAnimationFrame: 'requestAnimationFrame(fail)',
  requestIdleCallback: 'requestIdleCallback(fail, { timeout: 1 })',
  'Promise.reject': `Promise.reject('no stock')`,
  'Promise.resolve': `intercepted({ method: 'get', url: '/' })`,
  'Clipboard.readText': 'navigator.clipboard.readText()',
  'Clipboard.writeText': `navigator.clipboard.writeText('')`,
  'ServiceWorkerContainer.register': `navigator.serviceWorker.register(${MISSING})`,
  'Cache.addAll': [`cache.addAll([${MISSING}])`, `const cache = await caches.open('shop')`],
  'FontFace.load': `new FontFace('pond', 'url(/api/404)').load()`,
  'HTMLImageElement.src': `add('img').src = ${MISSING}`,
  'HTMLImageElement.srcset': `add('img').srcset = ${MISSING}`,
  'HTMLScriptElement.src': `add('script').src = ${MISSING}`,
  'HTMLLinkElement.href': `sheet().href = '/api/drop'`,
  'HTMLMediaElement.src': `add('audio').src = ${MISSING}`,
  'HTMLSourceElement.src': `add('source', add('audio')).src = ${MISSING}`,
  'HTMLImageElement.setAttribute': `add('img').setAttribute('src', ${MISSING})`,
  'HTMLScriptElement.setAttribute': `add('script').setAttribute('src', ${MISSING})`,
  'HTMLLinkElement.setAttribute': `sheet().setAttribute('href', '/api/drop')`,
  'HTMLMediaElement.setAttribute': `add('audio').setAttribute('src', ${MISSING})`,
  'HTMLSourceElement.setAttribute': `add('source', add('audio')).setAttribute('src', ${MISSING})`,
  'SVGImageElement.setAttribute': `svgImage().setAttribute('href', ${MISSING})`,
  'SVGImageElement.setAttributeNS': `svgImage().setAttributeNS('http://www.w3.org/1999/xlink', 'xlink:href', ${MISSING})`,
  'Element.innerHTML': `add('div').innerHTML = '<img src="/api/404">'`,
  'ShadowRoot.innerHTML': `add('div').attachShadow({ mode: 'open' }).innerHTML = '<img src="/api/404">'`,
  'Element.insertAdjacentHTML': `add('div').insertAdjacentHTML('beforeend', '<img src="/api/404">')`,
};

/** By hook: work that ends once it has failed, and must give a report. */
const HEARD = {
  'HTMLIFrameElement.src': `await inFrame((frame) => { frame.src = '/frame.html'; })`,
  'HTMLIFrameElement.srcdoc': `await inFrame((frame) => { frame.srcdoc = ${FRAME}; })`,
  'HTMLIFrameElement.setAttribute': `await inFrame((frame) => frame.setAttribute('src', '/frame.html'))`,
  Audio: `await until('error', new Audio(${MISSING}))`,
  'Element.attachShadow': `await until('error', Object.assign(add('img', add('div').attachShadow({ mode: 'closed' })), { src: ${MISSING} }))`,
  Worker: `await until('error', new Worker(${MISSING}))`,
  WebSocket: `await until('error', new WebSocket('ws://' + location.host + '/api/drop'))`,
  EventSource: `await until('error', new EventSource(${MISSING}))`,
};

/** By hook: code that deals with its failure, and so must give no report. */
const SILENT = {
  'HTMLImageElement.addEventListener': `await new Promise((resolve) => Object.assign(new Image(), { src: ${MISSING} }).addEventListener('error', resolve))`,
  'HTMLMediaElement.addEventListener': `await new Promise((resolve) => new Audio(${MISSING}).addEventListener('error', resolve))`,
  'HTMLImageElement.decode': `await Object.assign(new Image(), { src: ${MISSING} }).decode().catch(() => pause())`,
  'HTMLMediaElement.play': `await Object.assign(new Audio(${MISSING}), { muted: true }).play().catch(() => pause())`,
  'WebSocket.close': `await new Promise((onclose) => Object.assign(new WebSocket('ws://' + location.host), { onclose }).close())`,
};

/** Those that the tests of their own feature need. */
const ELSEWHERE = {
  'core/sources/requests.test.js': ['XMLHttpRequest.send'],
  'core/call-sites/evidence.test.js': ['AbortSignal.reason', 'AbortSignal.throwIfAborted'],
  'redact/flows.test.js': ['XMLHttpRequest.setRequestHeader'],
  'core/sources/console.test.js': ['console.warn', 'console.error'],
  'core/sources/trail.test.js': ['History.pushState', 'History.replaceState'],
  'core/sources/realms.test.js': ['Document.open', 'Document.write', 'Document.writeln'],
  'core/hooks/own-timers.test.js': ['clearTimeout', 'clearInterval'],
};

/** Runs ahead of Carp, and defines `changed()` and `unhook(name)`. */
function noteNatives() {
  const owners = [
    ['', window],
    ['Promise.', Promise],
    ['console.', console],
    ['JSON.', JSON],
  ];
  for (const name of Object.getOwnPropertyNames(window))
    if (/^[A-Z]/.test(name) && window[name]?.prototype?.constructor.name === name)
      owners.push([`${name}.`, window[name].prototype]);
  const natives = new Map(owners.map(([, owner]) => [owner, Object.getOwnPropertyDescriptors(owner)]));
  const differs = (now, then) =>
    ['value', 'get', 'set'].some((part) => typeof now[part] === 'function' && now[part] !== then?.[part]);
  const hooks = () =>
    owners.flatMap(([prefix, owner]) =>
      Object.entries(Object.getOwnPropertyDescriptors(owner))
        .filter(([key, now]) => key !== 'constructor' && differs(now, natives.get(owner)[key]))
        .map(([key]) => ({ name: prefix + key, owner, key })),
    );
  window.tools = {
    changed: () => hooks().map(({ name }) => name),
    unhook(wanted) {
      const { owner, key } = hooks().find(({ name }) => name === wanted);
      if (natives.get(owner)[key]) Object.defineProperty(owner, key, natives.get(owner)[key]);
      else delete owner[key];
    },
  };
}

inChromium(({ open }) => {
  const PAGE = html({
    before: `<script>(${noteNatives})()</script>`,
    body: '<script src="/node_modules/library.js"></script><script src="/app.js"></script>',
  });

  /** Gives the reports of `code`, first with `hook` and then without it. It waits for `count` of them. */
  async function withAndWithout(hook, count, code, setUp = '') {
    const page = await open({
      ...API,
      '/': PAGE,
      '/frame.html': '<script>null.x</script>',
      '/node_modules/library.js': LIBRARY,
      '/app.js': `window.act = async () => { ${setUp};\n${code}; };`,
    });
    const session = await page.raw.createCDPSession();
    const permission = { name: 'clipboard-write' };
    await session.send('Browser.setPermission', { origin: page.site.url, permission, setting: 'denied' });
    const act = async () => {
      await page.run(() => Carp.clear().then(act));
      return page.reports(count);
    };
    const hooked = await act();
    await page.reload();
    await page.run((hook) => tools.unhook(hook), hook);
    return [hooked, await act()];
  }

  test('there are no other hooks', async () => {
    const page = await open({ '/': PAGE });
    const tested = [BLAMED, HEARD, SILENT].flatMap(Object.keys).concat(...Object.values(ELSEWHERE));
    expect((await page.run(() => tools.changed())).sort()).toEqual(tested.sort());
  });

  test.each(Object.keys(BLAMED))('%s gives the line', async (hook) => {
    const results = await withAndWithout(hook, 1, ...[BLAMED[hook]].flat());
    expect(results.map(([{ blame }]) => blame?.file === 'app.js' && blame.line === 2)).toEqual([true, false]);
  });

  test.each(Object.keys(HEARD))('%s gives the report', async (hook) => {
    expect((await withAndWithout(hook, 0, HEARD[hook])).map(({ length }) => length)).toEqual([1, 0]);
  });

  test.each(Object.keys(SILENT))('%s spares a report', async (hook) => {
    expect((await withAndWithout(hook, 0, SILENT[hook])).map(({ length }) => length)).toEqual([0, 1]);
  });
});
