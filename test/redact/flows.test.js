/** Sign-in and payment flows in a real app. No made-up secret may reach any place where reports go. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inDatabase } from '../support/database.js';
import { inChromium, inEachEngine } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const HELPERS = `const fail = () => { throw new Error('refused'); };
function field(attributes, value, parent = document.body, tag = 'input') {
  const input = parent.appendChild(Object.assign(document.createElement(tag), attributes, { value }));
  input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
  return input;
}
const filled = (value, parent = document.body) => parent.appendChild(Object.assign(document.createElement('input'), { type: 'password', value }));
const shadow = () => document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
const post = (url, body) => (window.busy = fetch(url, { method: 'POST', body: JSON.stringify(body) }));
const said = (text) => console.error('Wrong login with ' + text);
const mangled = (text) => [...text].reverse().join('');
function decode(text) { fail(); }
function send(body) { fail(); }
function luhn(digits) { fail(); }
function login(user, password) { send({ proof: mangled(password) }); }
function signIn(user, password) { send(btoa(user + ':' + password)); }
function encode(password) { send([...new TextEncoder().encode(mangled(password))]); }
function reducer(state, action) { fail(); }
function PasswordInput({ value, label }) { fail(); }
class MapsClient { constructor(key) { fail(); } }
class Session { set token(value) { fail(); } }
class Api { constructor() { this.token = window.s; } load() { decode(this.token); } }
class AccessToken { constructor(value) { fail(); } }
const memo = (inner) => inner;
const hashed = (text) => mangled(text) + 4711;
function verifyOtp(code) { fail(); }`;

/** Each is the body of a function. `s` is its secret, and `d` its secret digits. */
const IN_ANY_PAGE = {
  words: `console.error('token: expired ' + s + ' tree')`,
  tail: `console.error('token: null; ' + s)`,
  object: `console.error({ jwt: s, credentials: { proof: s + 2 } })`,
  typed: `said(field({ type: 'password' }, s).value)`,
  parsed: `JSON.parse(field({ type: 'password' }, s + ' and enough more text to make the engine cut it').value)`,
  list: `post('/api/500', ['ann@example.com', field({ type: 'password' }, s).value])`,
  foreign: `post('/api/500', { senha: filled(s).value, outra: filled(mangled(s)).value })`,
  confirmed: `for (const text of [s, s + 'x']) field({ type: 'password' }, text).remove(); said(s)`,
  shadow: `said(filled(s, shadow()).value)`,
  shown: `const input = filled(s); input.click(); input.type = 'text'; said(input.value)`,
  gone: `field({ type: 'password' }, s, shadow()).remove(); said(s)`,
  submitted: `const form = document.body.appendChild(document.createElement('form')); form.append(filled(s));
    form.onsubmit = (event) => { event.preventDefault(); form.remove(); }; form.requestSubmit(); said(s)`,
  card: `said(field({ autocomplete: 'cc-number' }, d.replace(/..../, '$& ')).value.replace(' ', ''))`,
  stored: `localStorage.accessToken = s; try { said(s); } finally { localStorage.clear(); }`,
  cookie: `document.cookie = 'csrf_token=' + s; said(s)`,
  header: `fetch('/api/ok', { headers: { Authorization: 'Bearer ' + s } }); said(s)`,
  xhr: `const request = new XMLHttpRequest(); request.open('GET', '/'); request.setRequestHeader('X-Api-Key', s); said(s)`,
  encoded: `post('/api/500', { proof: btoa('ann:' + filled(s).value) })`,
  action: `console.error({ type: 'auth/setPassword', payload: s })`,
  pair: `post('/api/500', { access: s, refresh: mangled(s), securityCode: d })`,
  code: `post('/api/500?/2fa/verify', { code: d })`,
  route: `console.error({ path: '/join/' + s, params: { token: s } })`,
  symfony: `console.error({ propertyPath: 'plainPassword', title: s + ' is weak', parameters: { '{{ value }}': '"' + s + '"' } })`,
  textarea: `said(field({ name: 'privateKey' }, s, document.body, 'textarea').value)`,
  labelled: `said(field({ placeholder: 'Card number' }, d).value)`,
  trimmed: `said(field({ type: 'password' }, s + ' ').value.trim())`,
  storm: `for (let row = 0; row < 30; row++) console.warn('Bad row'); sessionStorage.token = s; said(s); window.busy = Carp.flush().then(() => sessionStorage.clear())`,
  traced: `Carp.traced(function setToken(value) { Carp.traced((text) => Carp.cluck('no'))(mangled(value)); })(s)`,
};

const UNDER_THE_PLUGIN = {
  member: `const session = { token: s }; decode(session.token)`,
  word: `const session = { token: s }; send([session.token])`,
  own: `new Api().load()`,
  config: `const config = { apiKey: s }; decode(config?.apiKey + '!')`,
  repeated: `((password) => { throw new Error('Cannot use ' + window.s); })(s)`,
  reducer: `reducer({}, { type: 'auth/setPassword', payload: s })`,
  setter: `new Session().token = s`,
  component: `PasswordInput({ value: s, label: 'Choose one' })`,
  client: `new MapsClient(s)`,
  made: `new AccessToken(s)`,
  wrapped: `const PasswordInput = memo(({ value }) => fail()); PasswordInput({ value: s })`,
  fallback: `const session = { token: s }; decode(session ? (session.token ?? '') : null)`,
  local: `const session = { token: s }; const raw = session.token.trim(); decode(raw)`,
  renamed: `const { token: raw } = { token: s }; send({ data: raw })`,
  computed: `const headers = { 'x-api-key': s + '-secret-value' }; said(headers['x-api-key'])`,
  asked: `decode(new URLSearchParams({ token: s }).get('token'))`,
  awaited: `const getAccessToken = async () => s; (async () => decode(await getAccessToken()))()`,
  body: `((user, password) => post('/api/500', { senha: password, proof: hashed(password) }))('ann', s)`,
  later: `const password = s; Promise.resolve(hashed(password)).then((digest) => send(digest))`,
  sibling: `new Map([['access_token', s]]).forEach((value, key) => fail())`,
  named: `((name, next) => fail())('password', s + '-secret')`,
  derived: `login('ann', s)`,
  basic: `signIn('ann', s)`,
  bytes: `encode(s)`,
  digits: `luhn([...field({ name: 'cardNumber' }, d).value])`,
  otp: `verifyOtp(d)`,
};

const app = (flows) => `${HELPERS}
window.cases = {
${Object.entries(flows)
  .map(([name, body]) => `  ${name}() { ${body}; },`)
  .join('\n')}
  ordinary: () => ((order, sizes, key) => fail())({ id: 7, note: 'gift' }, [1, 2], 'row-7'),
};`;

/** Plain letters and digits, so that no rule of shape can be what removes them. */
function secretsOf(index) {
  const mark = 'bcdfg'[index % 5] + 'aeiou'[Math.floor(index / 5) % 5] + 'lmn'[Math.floor(index / 25)];
  return { s: `${mark}marmalade`, d: `5${100 + index}739182` };
}

function tracesOf({ s, d }) {
  const mangled = [...s].reverse().join('');
  const bytes = [...Buffer.from(mangled)].slice(0, 6).join(', ');
  return [
    s.slice(0, 8),
    mangled,
    btoa(`ann:${s}`).slice(8, 16),
    bytes,
    d,
    [...d].map((digit) => `"${digit}"`).join(', '),
  ];
}

async function shownIn(page) {
  const exported = await page.run(() =>
    Promise.all(['json', 'markdown', 'html', 'log'].map((format) => Carp.exportReports(format))),
  );
  const stored = await inDatabase(page, (store) => [store.getAll()]);
  const inStorage = await page.run(() => [{ ...localStorage }, { ...sessionStorage }]);
  return exported.join() + JSON.stringify([stored, inStorage, await page.allReports()]);
}

async function expectNoLeak(page, flows) {
  const names = Object.keys(flows);
  for (const [index, name] of names.entries()) {
    await page.run((secrets) => void Object.assign(window, secrets), secretsOf(index));
    await page.cause(name);
    const shown = await shownIn(page);
    expect.soft(shown, name).toContain('[redacted]');
    expect
      .soft(
        tracesOf(secretsOf(index)).filter((trace) => shown.includes(trace)),
        name,
      )
      .toEqual([]);
  }
  return names.flatMap((_name, index) => tracesOf(secretsOf(index)));
}

inEachEngine(({ visit }) => {
  test('under the script tag, no flow leaks its secret', async () => {
    await expectNoLeak(await openViteApp(visit, { 'main.js': app(IN_ANY_PAGE) }, { byTag: true }), IN_ANY_PAGE);
  });
});

inChromium(({ visit }) => {
  test('under the plugin, no flow leaks its secret, and ordinary arguments stay', async () => {
    const flows = { ...IN_ANY_PAGE, ...UNDER_THE_PLUGIN };
    const page = await openViteApp(visit, { 'main.js': app(flows) }, { options: { file: 'carp.jsonl' } });
    const traces = await expectNoLeak(page, flows);
    const argsOf = async (name) => (await page.cause(name))[0].frames.flatMap(({ args }) => args || []);
    expect(await argsOf('derived')).toEqual(['body: {proof: String(12)}', 'user: "ann", password: [redacted]']);
    expect(await argsOf('component')).toEqual(['value: [redacted], label: "Choose one"']);
    expect(await argsOf('ordinary')).toEqual(['order: {id: 7, note: "gift"}, sizes: [1, 2], key: "row-7"']);

    const file = () => readFileSync(join(page.root, 'carp.jsonl'), 'utf8');
    await eventually(() => file().includes('row-7'));
    const written = file() + page.printed.join();
    expect(traces.filter((trace) => written.includes(trace))).toEqual([]);
  });

  const PAGES = {
    query: `history.pushState(0, '', '/?token=' + s); said(s)`,
    path: `history.pushState(0, '', '/join/' + s); console.error({ params: { token: s } })`,
  };
  test("a secret in the page's URL goes from the whole report", async () => {
    await expectNoLeak(await openViteApp(visit, { 'main.js': app(PAGES) }, { byTag: true }), PAGES);
  });

  test('ordinary words do not become secrets, and a flood pushes out no stored secret', async () => {
    const flows = {
      lexer: `for (const token of ['select', 'amount']) String(token); ((token) => fail())('orders')`,
      guess: `(function hashPassword(password, method) { fail(); })('marmalade', 'bcrypt')`,
      username: `field({ id: 'forgot-password-username' }, 'lovelace'); const errors = { password: 'Password is short' }; said(errors.password)`,
      locale: `((key, language) => fail())('auth.password.hint', 'en-US')`,
      own: `localStorage['carp-overlay:preferences:jwt-demo'] = '{"corner":"top-left"}'; said('first')`,
      words: `said('select amount orders bcrypt lovelace Password is short top-left')`,
      stored: `localStorage.state = JSON.stringify({ refresh_token: 'treacle', rest: 'x'.repeat(3000) }); said('one')`,
      flood: `for (let at = 0; at < 250; at++) sessionStorage['token' + at] = 'word' + at; said('two'); sessionStorage.clear()`,
      again: `said('treacle')`,
    };
    const page = await openViteApp(visit, { 'main.js': app(flows) });
    const first = {};
    for (const name of Object.keys(flows)) [first[name]] = await page.cause(name);
    expect(first.locale.frames.flatMap(({ args }) => args || []).join()).toContain('en-US');
    expect(first.words.message).not.toContain('[redacted]');
    expect(first.again.message).toBe('Wrong login with [redacted]');
  });

  test('copying an observable makes MobX warn of nothing', async () => {
    const source = `import { configure, observable } from 'mobx';
      const cart = observable({ total: 3, lines: [{ id: 1 }] });
      configure({ observableRequiresReaction: true });
      window.warnings = [];
      const { warn } = console;
      console.warn = (...args) => warn(warnings.push(args[0]));
      function pay(cart) { throw new Error('declined'); }
      window.cases = { argument: () => pay(cart), logged: () => console.error('No stock', cart), read: () => cart.total };`;
    const page = await openViteApp(visit, { 'main.js': source });
    expect(await page.cause('argument')).toMatchObject([{ blame: { args: expect.stringContaining('total') } }]);
    expect(await page.cause('logged')).toHaveLength(1);
    expect(await page.run(() => warnings)).toEqual([]);
    await page.cause('read');
    expect(await page.run(() => warnings)).toEqual([expect.stringContaining('outside a reactive context')]);
  });
});
