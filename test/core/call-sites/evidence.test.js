/** A wrong line is worse than none. */
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inEachEngine } from '../../support/suite.js';

const APP = `import axios from 'axios';
import { json } from 'd3-fetch';
import ky from 'ky';
import debounce from 'lodash-es/debounce';
import { ofetch } from 'ofetch';
import superagent from 'superagent';
import { parse } from 'yaml';
import { z } from 'zod';
const ignore = () => {};
const api = axios.create();
api.interceptors.request.use((config) => config);
const signed = axios.create();
signed.interceptors.request.use(async (config) => { await new Promise((resolve) => setTimeout(resolve, 5)); return config; });
const copying = axios.create();
copying.interceptors.request.use(async (config) => ({ ...config }));
copying.interceptors.response.use(undefined, (error) => Promise.reject(error));
const CANCELLED = { code: 'cancelled' };
const order = z.string().refine(async () => false);
const parseLater = debounce(parse, 1);
const clients = { axios, intercepted: api, ky: ky.extend({ retry: 0 }), ofetch: { get: ofetch.create({ retry: 0 }) } };
function shareReason(signal) {
  fetch('/api/ok?delay=5000', { signal }).catch(ignore); // innocent
  new Promise((_resolve, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
}
window.cases = {
  unrelated() { axios.get('/api/404').catch(() => { order.parseAsync('a'); }); },
  unrelatedAfterFetch() { fetch('/api/drop').catch(() => { order.parseAsync('a'); }); },
  handledText() { Promise.reject('no stock').catch(ignore); setTimeout(async () => { throw 'no stock'; }, 200); },
  twoTexts() {
    Promise.reject('no stock').catch(ignore);
    Promise.reject('no stock').then(ignore);
  },
  sameText() { Promise.reject('cancelled').catch(ignore); (async () => { throw 'cancelled'; })(); },
  sameValue() { Promise.reject(404).catch(ignore); (async () => { throw 404; })(); },
  sharedObject() {
    Promise.reject(CANCELLED).catch(ignore);
    Promise.reject(CANCELLED).then(ignore);
  },
  sameStatus() { fetch('/api/404').then(async ({ status }) => { throw { status }; }); },
  statusInWords() { fetch('/api/404').then(async () => { throw 'HTTP error 404'; }); },
  samePath() { fetch('/api/404?user=1').then(async () => { throw { url: '/api/404', status: 404 }; }); },
  copiedConfig() { copying.get('/api/404?user=1'); // copied
    copying.get('/api/404?user=2').catch(ignore); },
  twoReaders() {
    json('/api/500').catch(ignore);
    json('/api/404'); // reader
  },
  twoParsers() {
    ky('/api/ok').json();
    ky('/api/html').json(); // parser
    ky('/api/ok?after').json();
  },
  withToken() {
    signed.get('/api/404?user=1'); // token
    signed.get('/api/404?user=2').catch(ignore);
  },
  withTokenAndSuffix() {
    signed.get('/api/404', { baseURL: '/v2' }); // suffix
    signed.get('/api/404', { params: { user: 2 } }).catch(ignore);
  },
  async afterAnotherClient() {
    await fetch('/api/500');
    api.get('/api/500'); // another
  },
  async ownCheck() {
    const reply = await fetch('/api/404');
    if (!reply.ok) throw new Error('HTTP ' + reply.status);
  },
  twoTimers() {
    debounce(parse, 1)('a: 1');
    debounce(parse, 1)('a: [1'); // timer
    debounce(parse, 1)('b: 2');
  },
  busy() {
    for (let count = 0; count < 2000; count++) setTimeout(ignore);
    parseLater('a: [2'); // busy
  },
  overBudget() {
    for (let count = 0; count < 2000; count++) debounce(ignore, 1)();
    parseLater('a: [3');
  },
  oneSignal() {
    const signal = AbortSignal.timeout(10);
    fetch('/api/ok?delay=5000&before', { signal }).catch(ignore);
    fetch('/api/ok?delay=5000', { signal }); // signal
    fetch('/api/ok?delay=5000&after', { signal }).catch(ignore);
  },
  async workersRequest() {
    await fetch('/api/404');
    const source = "fetch('" + location.origin + "/api/404').then(({ url, status }) => postMessage({ url, status }))";
    new Promise((_resolve, reject) => { new Worker(URL.createObjectURL(new Blob([source]))).onmessage = reject; })
      .catch(async ({ data }) => { throw data; });
  },
  abortReason() { shareReason(AbortSignal.timeout(5)); },
  ownReason() { const stop = new AbortController(); shareReason(stop.signal); stop.abort({ code: 'left' }); },
  timedOut() { (async () => { await fetch('/api/ok?delay=5000', { signal: AbortSignal.timeout(5) }); })(); }, // timed
  sameNumber() { fetch('/api/500').then(async () => { throw 'The cart holds over ' + 500 + ' items'; }); },
  async thrownBody() {
    const response = await fetch('/api/404'); // body
    throw await response.json();
  },
  async heldHeaders() {
    const { headers } = await fetch('/api/ok'); // headers
    throw { errors: ['no such field'], response: { headers } };
  },
  loggedBody() { fetch('/api/404').then((response) => response.json()).then(console.error); }, // logged
  superagent() { superagent.get('/api/drop').catch(console.error); }, // superagent
  superagentForgotten() { superagent.get('/api/drop').then(ignore); }, // forgotten
  dropped() { fetch('/api/drop'); },
  described() { axios.post('/api/500?token=' + 'abc').catch(console.error); },
  async page() { await (await fetch('/api/html')).json(); },
};
for (const [name, client] of Object.entries(clients)) {
  cases[name + ' among several'] = () => {
    client.get('/api/ok?delay=20');
    client.get('/api/404?delay=10'); // several
    client.get('/api/500').catch(ignore);
    client.get('/api/ok');
  };
  cases[name + ' twice to one URL'] = () => {
    client.get('/api/404').catch(ignore);
    client.get('/api/404'); // twice
    client.get('/api/404').catch(ignore);
  };
  cases[name + ' after a handled failure'] = async () => {
    await client.get('/api/404').catch(ignore);
    await new Promise((resolve) => setTimeout(resolve, 100));
    client.get('/api/404'); // after
  };
}`;

const appLine = ({ blame }) => (blame && !blame.library ? blame.line : 'none');

inEachEngine(({ open }) => {
  test.each(['axios', 'intercepted', 'ky', 'ofetch'])(
    'with %s, of several requests the failing one is blamed',
    async (client) => {
      const page = await openBundled(open, APP);
      expect(await page.cause(`${client} among several`)).toMatchObject([{ blame: page.at('several') }]);
      expect(await page.cause(`${client} after a handled failure`)).toMatchObject([{ blame: page.at('after') }]);
      // ofetch's error gives only a URL and a status, which fit all three.
      const allowed = [page.at('twice').line, ...(client === 'ofetch' ? ['none'] : [])];
      expect((await page.cause(`${client} twice to one URL`)).map(appLine)).toEqual([expect.toBeOneOf(allowed)]);
    },
  );

  test('a failure that the app handles is no report, and lends its line to no later error', async () => {
    const page = await openBundled(open, APP);
    for (const name of ['unrelated', 'unrelatedAfterFetch', 'handledText', 'twoTexts', 'sameNumber']) {
      const reports = await page.cause(name);
      expect(reports.map(appLine), name).toEqual(['none']);
      expect(reports[0].notes, name).toBeUndefined();
    }
  });

  test('an equal text, number, status or path is no evidence, nor is a reason that two calls share', async () => {
    const page = await openBundled(open, APP);
    for (const name of ['sameText', 'sameValue', 'sharedObject', 'sameStatus', 'statusInWords', 'samePath']) {
      const reports = await page.cause(name);
      expect([reports.map(appLine), reports[0].notes], name).toEqual([['none'], undefined]);
    }
  });

  test("a request is not blamed for a worker's failure at its URL, or for its signal's reason", async () => {
    const page = await openBundled(open, APP);
    expect((await page.cause('workersRequest')).map(appLine)).toEqual(['none']);
    for (const name of ['abortReason', 'ownReason']) {
      const [report] = await page.cause(name);
      expect([appLine(report) === page.at('innocent').line, report.request], name).toEqual([false, undefined]);
    }
  });

  test('an interceptor that copies the request gets no blame for it: its URL tells which call it was', async () => {
    const page = await openBundled(open, APP);
    const reports = await page.cause('copiedConfig');
    expect([reports.map(appLine), reports[0].notes]).toEqual([[page.at('copied').line], ['GET /api/404?user=1 → 404']]);
  });

  test("the app's own error for a bad status names the request", async () => {
    const page = await openBundled(open, APP);
    expect(await page.cause('ownCheck')).toMatchObject([{ message: 'HTTP 404', notes: ['GET /api/404 → 404'] }]);
  });

  test.each([
    ['one of several with a signal between them', 'oneSignal', 'signal'],
    ['a timeout that nothing else has heard of', 'timedOut', 'timed'],
    ['one of two that wait for a token', 'withToken', 'token'],
    ["one whose URL ends in another's", 'withTokenAndSuffix', 'suffix'],
    ['an error from the function that read its status', 'twoReaders', 'reader'],
    ['an error from the function that read its text', 'twoParsers', 'parser'],
    ['one that follows a failed request for the same URL', 'afterAnotherClient', 'another'],
    ['a body that is thrown', 'thrownBody', 'body'],
    ['a body that is logged with no frame of the app', 'loggedBody', 'logged'],
    ["an error that holds a good answer's headers", 'heldHeaders', 'headers'],
    ['an error that is logged as the connection drops', 'superagent', 'superagent'],
    ['an error that names the URL of a dropped connection', 'superagentForgotten', 'forgotten'],
  ])('the request is blamed for %s', async (_what, name, marker) => {
    const page = await openBundled(open, APP);
    expect(await page.cause(name)).toMatchObject([{ blame: page.at(marker) }]);
  });

  test('of several timers the failing one is blamed, on a busy page too', async () => {
    const page = await openBundled(open, APP);
    expect(await page.cause('twoTimers')).toMatchObject([
      { blame: { ...page.at('timer'), why: expect.stringContaining('setTimeout') } },
    ]);
    expect(await page.cause('busy')).toMatchObject([{ blame: page.at('busy') }]);
  });

  test('a line that only started a timer is said to have done so, and not to be at fault', async () => {
    const page = await openBundled(open, APP);
    const [{ blame }] = await page.cause('twoTimers');
    expect(blame.why).toBe('started the timer, by setTimeout, which later calls may share');
    expect(await page.until(() => $('.why')?.textContent)).toMatch(/^main\.jsx:\d+:\d+ started the timer/);
    expect(await page.run(() => Carp.exportReports('markdown'))).toMatch(/^(?![\s\S]*Blamed)[\s\S]*Timer started in/);
  });

  test('a timer past its budget gets no line', async () => {
    // With the clock stopped, the budget is never renewed. A bound function passes for the browser's own.
    const page = await openBundled(open, APP, {
      layout: { before: '<script>Date.now = Number.bind(null, Date.now())</script>' },
    });
    await page.run(() => {
      Date.now = () => performance.now();
    });
    expect((await page.cause('overBudget')).map(appLine)).toEqual(['none']);
  });

  test('the report has the method, URL and status, redacted, and says where a page came for JSON', async () => {
    const page = await openBundled(open, APP);
    expect(await page.cause('described')).toMatchObject([{ notes: ['POST /api/500?token=[redacted] → 500'] }]);
    expect(await page.cause('page')).toMatchObject([
      { level: 'fatal', name: 'SyntaxError', notes: ['GET /api/html → 200', expect.stringContaining('an HTML page')] },
    ]);
  });

  test('the panel shows where the joined stack begins', async () => {
    const page = await openBundled(open, APP);
    await page.cause('axios among several');
    expect(await page.until(() => $('.via')?.textContent)).toMatch(
      `started by XMLHttpRequest at main.jsx:${page.at('several').line}:`,
    );
  });

  test("a joined stack has none of Carp's frames", async () => {
    const page = await openBundled(open, APP);
    const [{ frames }] = await page.cause('dropped');
    expect(frames.filter(({ file }) => /carp\.js|src\/(host|capture)/.test(file))).toEqual([]);
  });

  test.each([
    ['data-call-sites="false"', false, 2],
    ['data-trail="false"', true, 0],
  ])('with %s, call sites are noted: %s', async (attributes, isNoted, steps) => {
    const page = await openBundled(open, APP, { layout: { attributes } });
    const [report] = await page.cause('axios after a handled failure');
    expect([appLine(report), report.trail.length]).toEqual([isNoted ? page.at('after').line : 'none', steps]);
  });
});
