/** `node test/bench/rewrite.js`: what the Vite plugin's rewrite costs, over the plugin with `rewrite: false`. */

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { launchRaw } from '../support/puppeteer.js';
import { writeProject } from '../support/site.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const MODULES = 2000;

const LIST = `import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
const euros = (cents) => (cents / 100).toFixed(2);
function Row({ item, onPick }) {
  return <li onClick={() => onPick(item.id)}>{item.name} <b>{euros(item.cents)}</b></li>;
}
const List = ({ items }) => <ul>{items.map((item) => <Row key={item.id} item={item} onPick={String} />)}</ul>;
const items = Array.from({ length: 5000 }, (_, id) => ({ id, name: 'Item ' + id, cents: id * 7 }));
window.work = () => {
  const root = createRoot(document.createElement('div'));
  flushSync(() => root.render(<List items={items} />));
  root.unmount();
};`;

const CALLS = `const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
class Vector {
  constructor(x, y) { this.x = x; this.y = y; }
  plus(other) { return new Vector(this.x + other.x, this.y + other.y); }
  dot({ x, y }) { return this.x * x + this.y * y; }
}
const numbers = Array.from({ length: 200000 }, (_, index) => (index * 7919) % 10007);
const add = (a, b) => a + b;
const len2 = (x, y) => x * x + y * y;
const items = Object.fromEntries(Array.from({ length: 200 }, (_, id) => ['item' + id, { id }]));
function dive(depth, data) { if (!depth) throw new Error('no'); return dive(depth - 1, data) + 1; }
let depth = 0;
function endless(n) { depth = n; return 1 + endless(n + 1); }
function price(item) { return item.price.toFixed(2); }
const KINDS = {
  tiny() {
    let total = 0;
    for (let x = 0; x < 3000; x++) for (let y = 0; y < 3000; y++) total = add(total, len2(x, y));
    return total;
  },
  throws() { for (let count = 0; count < 1000; count++) try { dive(20, items); } catch {} },
  logs() { for (let id = 0; id < 300; id++) try { price({ id, items }); } catch (error) { console.error('Item ' + id, error); } },
  depth() { try { endless(0); } catch {} return depth; },
  recursion: () => fib(32),
  methods() {
    let sum = new Vector(0, 0);
    for (let index = 0; index < 3e6; index++) sum = sum.plus(new Vector(1, sum.dot(sum) % 3));
    return sum;
  },
  callbacks: () => numbers.map((n) => n * 2).filter((n) => n % 3).sort((a, b) => a - b).reduce((a, b) => a + b),
};
window.work = (kind) => KINDS[kind]();`;

/** A component of 30 lines, with eight functions. */
const component = (index) => `import { useEffect, useState } from 'react';
${[2 * index + 1, 2 * index + 2].map((child) => (child < MODULES ? `import './Part${child}.tsx';` : '')).join('\n')}
interface Item { id: number; name: string; cents: number }
const euros = (cents: number): string => (cents / 100).toFixed(2);
async function load(page: number): Promise<Item[]> {
  const reply = await fetch('/api/items/${index}?page=' + page);
  if (!reply.ok) throw new Error('Request failed');
  return reply.json();
}
export function Part${index}({ title }: { title: string }) {
  const [items, setItems] = useState<Item[]>([]);
  const [page, setPage] = useState(1);
  useEffect(() => {
    load(page).then((loaded) => setItems(loaded));
  }, [page]);
  const total = items.reduce((sum, item) => sum + item.cents, 0);
  return (
    <section className="part">
      <h2>{title}</h2>
      <ul>
        {items.map((item) => (
          <li key={item.id}>{item.name}: {euros(item.cents)}</li>
        ))}
      </ul>
      <p>Total: {euros(total)}</p>
      <button onClick={() => setPage(page + 1)}>More</button>
    </section>
  );
}`;

const pageOf = (entry) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/${entry}"></script>`;
const root = writeProject({
  'list.html': pageOf('list.jsx'),
  'list.jsx': LIST,
  'calls.html': pageOf('calls.js'),
  'calls.js': CALLS,
  'many.html': pageOf('many.js'),
  'many.js': `import './Part0.tsx';\nwindow.work = () => {};`,
  ...Object.fromEntries(Array.from({ length: MODULES }, (_, index) => [`Part${index}.tsx`, component(index)])),
});
const browser = await launchRaw('chromium', { networkEnabled: false });

/** Gives `task` a new page and a new server. */
async function withPage(rewrite, task) {
  const server = fork(join(import.meta.dirname, 'dev-server.js'), [root, rewrite]);
  const [url] = await once(server, 'message');
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const open = (name) =>
    page.goto(`${url}/${name}.html`, { timeout: 0 }).then(() => page.waitForFunction('window.work'));
  const time = await task(page, open, server);
  await context.close();
  server.kill('SIGKILL');
  return time;
}

/** The least of several calls, so that the engine has compiled the code. */
const warm =
  (name, kind, calls = 10) =>
  async (page, open) => {
    await open(name);
    const timed = (kind) => {
      const start = performance.now();
      window.work(kind);
      return performance.now() - start;
    };
    const times = [];
    while (times.length < calls) times.push(await page.evaluate(timed, kind));
    return Math.min(...times);
  };

const CASES = {
  'a list of 5,000 React components': warm('list'),
  'calls: tiny functions': warm('calls', 'tiny'),
  // Only the first throws of each second have their arguments copied, so a page's first are its dearest.
  'throws: the first 1,000, caught 20 frames up': warm('calls', 'throws', 1),
  'throws: 1,000 more': warm('calls', 'throws'),
  'throws: 300 caught and logged': warm('calls', 'logs', 1),
  'depth of a recursion, in calls': (page, open) => open('calls').then(() => page.evaluate(`work('depth')`)),
  'calls: recursion': warm('calls', 'recursion'),
  'calls: methods': warm('calls', 'methods'),
  'calls: callbacks': warm('calls', 'callbacks'),
  [`the server's processor time for ${MODULES} modules`]: async (_page, open, server) => {
    const used = async () => {
      server.send('time');
      const [{ user, system }] = await once(server, 'message');
      return (user + system) / 1000;
    };
    const start = await used();
    await open('many');
    return (await used()) - start;
  },
};

// This bundles React, which is then cached for all.
await withPage(false, warm('list'));
const table = {};
for (const [name, task] of Object.entries(CASES).filter(([name]) => name.includes(process.argv[2] ?? ''))) {
  let [plain, rewritten] = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    plain = Math.min(plain, await withPage(false, task));
    rewritten = Math.min(rewritten, await withPage(true, task));
  }
  table[name] = {
    'without, ms': Math.round(plain),
    'with, ms': Math.round(rewritten),
    ratio: +(rewritten / plain).toFixed(2),
  };
}
console.table(table);
await browser.close();
rmSync(root, { recursive: true });
