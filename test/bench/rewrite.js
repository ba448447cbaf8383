/** `node test/bench/rewrite.js`: what the Vite plugin's rewrite costs, over the plugin with `rewrite: false`. */

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { launchRaw } from '../support/puppeteer.js';
import { writeProject } from '../support/site.js';

const ROUNDS = 5;
const MODULES = 500;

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
const KINDS = {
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
  const open = (name) => page.goto(`${url}/${name}.html`).then(() => page.waitForFunction('window.work'));
  const time = await task(page, open);
  await context.close();
  server.kill('SIGKILL');
  return time;
}

/** The least of ten calls, so that the engine has compiled the code. */
const warm = (name, kind) => async (page, open) => {
  await open(name);
  const timed = (kind) => {
    const start = performance.now();
    window.work(kind);
    return performance.now() - start;
  };
  const times = [];
  while (times.length < 10) times.push(await page.evaluate(timed, kind));
  return Math.min(...times);
};

const CASES = {
  'a list of 5,000 React components': warm('list'),
  'calls: recursion': warm('calls', 'recursion'),
  'calls: methods': warm('calls', 'methods'),
  'calls: callbacks': warm('calls', 'callbacks'),
  [`first load of ${MODULES} modules`]: async (_page, open) => {
    const start = performance.now();
    await open('many');
    return performance.now() - start;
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
