import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inChromium, inEachEngine } from '../../support/suite.js';

const answer = (status, type, body) => ({ status, body, headers: { 'content-type': type } });
const INVALID = '{"errors":{"title":["is required"]},"id":12345678901234567890,"token":"tk81x72"}';
const ROUTES = {
  '/api/articles': answer(422, 'application/json', INVALID),
  '/api/login': answer(401, 'application/json', '{"detail":"No account has correct horse as its key"}'),
  '/api/huge': answer(500, 'text/plain', 'x '.repeat(5e6)),
  '/api/binary': answer(500, 'application/octet-stream', 'bytes'),
  '/api/page': answer(
    502,
    'text/html',
    '<!doctype html><style>a{}</style><title>Bad gateway</title><pre>No upstream</pre>',
  ),
  '/api/stream': (_request, response) =>
    response.writeHead(503, { 'content-type': 'text/event-stream' }).write('data: 1\n\n'),
  '/api/endless': (_request, response) =>
    response.writeHead(503, { 'content-type': 'text/plain' }).write('so far'.padEnd(2000)),
  '/api/never': () => {},
};

const APP = `import axios from 'axios';
import ky from 'ky';
const send = (...args) => fetch(...args);
async function request(path, options) {
  const reply = await send('/api' + path, options);
  if (!reply.ok) throw new Error('Request failed');
  return reply.json();
}
async function detailed(name) {
  const reply = await fetch(\`/api/\${name}\`);
  const body = await reply.json();
  if (!reply.ok) throw new Error(body.errors.title[0]);
}
const client = axios.create({ baseURL: '/api' });
client.interceptors.request.use((config) => config);
client.interceptors.response.use(undefined, (error) => Promise.reject(new Error('API error', { cause: error })));
const worded = axios.create();
worded.interceptors.response.use(undefined, ({ response }) => Promise.reject(new Error(response.data.errors.title[0])));
const ARTICLE = { title: '', password: 'correct horse' };
const POST = { method: 'POST', body: JSON.stringify(ARTICLE) };
const ignore = () => {};
const ROUTES = { users: '/users' };

const getUser = (id) => request(\`/users/\${id}\`); // user
const getByName = (name) => request('/users/' + name); // name
const getListed = () => request(ROUTES.users); // listed
function getOrder(id) {
  const url = \`/orders/\${id}\`;
  return request(url); // order
}
function xhr(method, url, body, type = '') {
  const request = Object.assign(new XMLHttpRequest(), { responseType: type });
  request.open(method, url);
  request.send(body);
  return request;
}

window.cases = {
  fetch: () => send('/api/articles', POST), // fetch
  xhr: () => xhr('POST', '/api/articles', POST.body), // xhr
  xhrJson: () => xhr('POST', '/api/articles', POST.body, 'json'), // jsonXhr
  axios: () => client.post('/articles', ARTICLE).catch(ignore), // axios
  ky: () => ky.post('/api/articles', { json: ARTICLE }).catch(ignore), // ky

  own: () => request('/articles', POST), // own
  intercepted: () => client.post('/articles', ARTICLE), // intercepted
  worded: () => worded.post('/api/articles', ARTICLE), // worded
  plainAxios: () => axios.post('/api/articles', ARTICLE), // plainAxios
  logged: () => request('/articles', POST).catch((error) => console.error('Not saved', error)), // logged
  async direct() {
    const reply = await fetch('/api/articles', POST);
    if (!reply.ok) throw new Error('Request failed'); // direct
  },
  ownXhr: () => new Promise((_resolve, reject) => {
    const request = xhr('POST', '/api/articles', POST.body);
    request.onload = () => request.status < 400 || reject(new Error('Request failed')); // ownXhr
  }),
  detailed: () => detailed('articles'), // detailed

  user: () => getUser(7),
  name: () => getByName('ada'),
  listed: () => getListed(),
  order: () => getOrder(3),
  async several() { for (const id of [1, 2, 2]) await getUser(id).catch(ignore); await getOrder(1).catch(ignore); },
  operations: () => Promise.all(['A', 'B'].map((body) => fetch('/api/articles', { method: 'POST', body }))),
  async bug() { const reply = await fetch('/api/404'); if (!reply.ok) reply.no.such; },

  dropped: () => fetch('/api/drop').catch(ignore),
  timedOut: () => fetch('/api/never', { signal: AbortSignal.timeout(20) }).catch(ignore),
  async quiet() {
    const stop = new AbortController();
    const aborted = [fetch('/api/never', { signal: stop.signal }).catch(ignore), axios.get('/api/never', { signal: stop.signal }).catch(ignore)];
    setTimeout(() => stop.abort(new Error('left the page')), 20);
    await Promise.all([...aborted, request('/ok'), fetch(location.origin.replace('127.0.0.1', 'localhost') + '/api/ok', { mode: 'no-cors' })]);
    console.warn('done');
  },
  html: () => request('/html'),
  login: () => fetch('/api/login', POST),
  form: () => fetch('/api/articles', { method: 'POST', body: new URLSearchParams(ARTICLE) }),
};`;

const SENT = '{\n  "title": "",\n  "password": "[redacted]"\n}';
const ANSWER =
  '{\n  "errors": {\n    "title": [\n      "is required"\n    ]\n  },\n  "id": 12345678901234567890,\n  "token": "[redacted]"\n}';
const REQUEST = {
  method: 'POST',
  url: expect.stringMatching(/\/api\/articles$/),
  status: 422,
  sent: SENT,
  answer: ANSWER,
};

async function start(open, attributes) {
  const page = await openBundled(open, APP, { files: ROUTES, layout: { attributes } });
  /** All reports, once `count` of them are caught and `ordinary` are not. */
  const settled = (count, ordinary = 0) =>
    page.until(
      async (count, ordinary) => {
        const all = await Carp.reports({ caught: true });
        const caught = all.filter((report) => report.caught).length;
        return caught >= count && all.length - caught >= ordinary && all.every(({ pending }) => !pending) && all;
      },
      count,
      ordinary,
    );
  const cause = (name, count, ordinary) => page.cause(name, 0).then(() => settled(count, ordinary));
  return Object.assign(Object.create(page), { settled, cause });
}

inEachEngine(({ open }) => {
  test('a request that fails is a caught report, with what was sent and answered, on the line that names it', async () => {
    const page = await start(open);
    const markers = { fetch: 'fetch', xhr: 'xhr', xhrJson: 'jsonXhr', axios: 'axios', ky: 'ky' };
    for (const [name, marker] of Object.entries(markers)) {
      // The browser has parsed that number before Carp sees it.
      const request = name === 'xhrJson' ? { ...REQUEST, answer: expect.stringContaining('is required') } : REQUEST;
      expect.soft(await page.cause(name, 1), name).toMatchObject([{ caught: true, request, blame: page.at(marker) }]);
      expect.soft(await page.run(() => Carp.reports())).toEqual([]);
    }
  });

  test('an error that follows from it makes it one ordinary report', async () => {
    const page = await start(open);
    for (const name of ['own', 'intercepted', 'worded', 'plainAxios', 'logged', 'direct', 'ownXhr', 'detailed']) {
      const request = name === 'detailed' ? { status: 422, answer: ANSWER } : REQUEST;
      const reports = await page.cause(name, 0, 1);
      expect.soft(reports, name).toMatchObject([{ count: 1, request, blame: page.at(name) }]);
      expect.soft(JSON.stringify(reports[0].values ?? []), name).not.toMatch(/"config"|correct horse/);
    }
  });

  test("the app's own layers are passed over, and each endpoint has a row", async () => {
    const page = await start(open);
    for (const name of ['user', 'name', 'listed', 'order'])
      expect.soft(await page.cause(name, 0, 1), name).toMatchObject([{ blame: page.at(name) }]);
    const reports = await page.cause('several', 3);
    expect(reports.map(({ request, count }) => [request.url, count])).toEqual([
      ['/api/users/1', 1],
      ['/api/users/2', 2],
      ['/api/orders/1', 1],
    ]);
    expect(reports.map(({ group }) => group === reports[0].group)).toEqual([true, true, false]);
  });

  test('no answer is a failure. An abort, a success and an opaque answer are none', async () => {
    const page = await start(open);
    for (const name of ['dropped', 'timedOut'])
      expect.soft(await page.cause(name, 1), name).toMatchObject([{ caught: true, request: { status: 0 } }]);
    expect(await page.cause('quiet', 0, 1)).toMatchObject([{ message: 'done' }]);
  });

  test('a bug beside a failed request is a report of its own', async () => {
    const page = await start(open);
    const reports = await page.cause('bug', 1, 1);
    expect(reports.map(({ name, request }) => [name, request?.status])).toEqual([
      ['RequestError', 404],
      ['TypeError', undefined],
    ]);
  });

  test('a page where JSON was expected is named by its title', async () => {
    const [{ notes }] = await (await start(open)).cause('html', 0, 1);
    expect(notes.join()).toContain(`page's title is "Shop".`);
  });

  test('the app reads a body as ever, and Carp keeps no stream, no bytes and no more than the start', async () => {
    const page = await start(open);
    const read = await page.run(async () => {
      const first = async (url) => (await (await fetch(url)).body.getReader().read()).value.length > 0;
      const lengthOf = async (url) => (await (await fetch(url)).text()).length;
      return [
        await lengthOf('/api/huge'),
        await lengthOf('/api/binary'),
        await lengthOf('/api/page'),
        await first('/api/stream'),
        await first('/api/endless'),
      ];
    });
    expect(read).toEqual([1e7, 5, ROUTES['/api/page'].body.length, true, true]);
    const [huge, ...others] = (await page.settled(5)).map(({ request }) => request.answer);
    expect([huge.length, huge.endsWith('[cut]')]).toEqual([2000, true]);
    expect(others.map((text) => text?.trim())).toEqual([
      undefined,
      'An HTML page:\nBad gateway\nNo upstream',
      undefined,
      'so far',
    ]);
  });
});

inChromium(({ open }) => {
  test('requests to one endpoint that sent different things are variants, each with its body', async () => {
    const reports = await (await start(open)).cause('operations', 2);
    expect([reports.map(({ request }) => request.sent).sort(), reports[0].group]).toEqual([
      ['A', 'B'],
      reports[1].group,
    ]);
  });

  test('a password that was sent is masked where the server repeats it, and in a form', async () => {
    const page = await start(open);
    expect((await page.cause('login', 1))[0].request.answer).toContain('No account has [redacted] as its key');
    expect((await page.cause('form', 1))[0].request.sent).toBe('title=&password=[redacted]');
  });

  test('with bodies off no body is kept', async () => {
    const page = await start(open, 'data-bodies="false"');
    const reports = await page.cause('plainAxios', 0, 1);
    expect(reports[0].request).toEqual({ method: 'POST', url: '/api/articles', status: 422 });
    expect(JSON.stringify(reports[0].values)).not.toContain('title');
  });

  test('with caught off, only the error is a report', async () => {
    const page = await start(open, 'data-caught="false"');
    await page.run(() => cases.fetch());
    await page.run(() => void cases.own());
    expect(await page.settled(0, 1)).toMatchObject([{ level: 'fatal', request: REQUEST }]);
  });
});
