/** Where a bad value came from, and which of its parts a report shows. */

import { compile } from 'svelte/compiler';
import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';

const FILES = {
  'http.js': `export const get = (path) => fetch(path).then((reply) => reply.json());`,
  'api.js': `import { get } from './http.js'; export const getOrders = () => get('/api/ok');`,
  'main.js': `import axios from 'axios';
import { getOrders } from './api.js';
const total = (cart) => cart.items.length;
const count = (app) => app.state.group.length;
const bulk = (name) => Array.from({ length: 12 }, (_, n) => [name + n, { text: 'word '.repeat(40) }]);
window.cases = {
  async whole() { total(await getOrders()); },
  async part() { total((await axios.get('/api/ok')).data.orders); }, // axios
  async shadowed() { ((cart) => total(cart.orders))(await getOrders()); },
  async lookAlike() { total({ ...(await getOrders()) }); },
  async added() { const answer = await getOrders(); answer.orders = {}; total(answer.orders); },
  async moved() { const answer = await getOrders(); answer.old = answer.orders; delete answer.orders; total(answer.old); },
  long: () => total({ body: 'word '.repeat(900), _links: {}, notes: bulk('note'), author: { id: 7 } }),
  large: () => count({ ...Object.fromEntries(bulk('cache')), state: { groups: [1] } }),
};`,
};

const SVELTE = {
  'main.js': `import { mount } from 'svelte'; import List from './List.svelte';
    import Page from './Page.svelte';
    window.cases = { mount: () => mount(List, { target: document.body }), branch: () => mount(Page, { target: document.body }) };`,
  'Page.svelte': `<script>import Row from './Row.svelte'; let show = $state(false); setTimeout(() => (show = true));</script>
    {#if show}<Row user={{}} />{/if}`,
  'List.svelte': `<script>import Row from './Row.svelte';
    let user = $state({ id: 7 }); let n = $state(1); export const next = () => { n++; user = {}; };
    const twice = $derived((window.hasRun = n * 2));</script>
    {#each [{ sku: 3 }] as item}<Row {user} {n} {item} {twice} sum={(window.hasRun = n + 1)} />{/each}`,
  'Row.svelte': `<script>let { user } = $props(); const { city } = user.address;</script>{city}`,
};
const svelte = {
  name: 'svelte',
  transform: (code, filename) => (filename.endsWith('.svelte') ? compile(code, { filename, dev: true }).js : undefined),
};

inChromium(({ visit }) => {
  test('an argument that is an answer, or a part of one, is said to be, and a copy is not', async () => {
    const page = await openViteApp(visit, FILES);
    const origins = async (name) => (await page.cause(name))[0].notes.filter((note) => note.includes('answer'));
    expect(await origins('whole')).toEqual(['`cart` is the answer to GET /api/ok (api.js:1).']);
    expect(await origins('part')).toEqual([
      `\`cart\` is \`.orders\` of the answer to GET /api/ok (main.js:${page.at('axios').line}).`,
    ]);
    expect(await origins('shadowed')).toEqual(['`cart` is `.orders` of the answer to GET /api/ok (api.js:1).']);
    expect(await origins('lookAlike')).toEqual([]);
    expect(await origins('added')).toEqual([]);
    expect(await origins('moved')).toEqual(['`cart` is `.orders` of the answer to GET /api/ok (api.js:1).']);
    expect(await page.run(() => String(JSON.parse))).toContain('function parse(');

    const [[, { entries }]] = (await page.cause('long'))[0].blame.parameters;
    expect(entries.map(([key]) => key)).toEqual(['body', '_links', 'notes', 'author']);

    const [{ blame, notes }] = await page.cause('large');
    expect([blame.args, notes]).toEqual([
      expect.stringMatching(/^app: \{state: \{groups: \[1\]\}, cache0: /),
      ['`app.state.group` is undefined. There is `app.state.groups`, though.'],
    ]);
  });

  test("Svelte's props show their values, where that runs no code of the app's", async () => {
    const page = await openViteApp(visit, SVELTE, { plugins: [svelte], options: { maxArgLen: 0 } });
    const [{ blame }] = await page.cause('mount');
    expect(blame.args).toBe('props: {user: {id: 7}, n: 1, twice: [Getter], sum: [Getter], item: {sku: 3}}');
    expect(await page.run(() => window.hasRun)).toBeUndefined();
  });

  test("no frame in a compiler's own code cites a line of the app's file", async () => {
    const page = await openViteApp(visit, SVELTE, { plugins: [svelte] });
    const [{ blame, frames }] = await page.cause('branch');
    const lines = frames.filter(({ file }) => file === 'Page.svelte').map(({ line }) => line);
    expect([blame.file, Math.max(...lines)]).toEqual(['Row.svelte', 2]);
  });
});
