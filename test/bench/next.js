/** The first load of a Next.js app, from a cold `next dev` to the hydrated page, with Carp and without. Linux only. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepare, serveApp } from '../recipes/app.js';
import { launchRaw } from '../support/puppeteer.js';
import { groupTime } from './process-time.js';

const RUNS = Number(process.env.CARP_RUNS ?? 3);
const COMPONENTS = 60;
const CONFIGS = {
  without: 'export default {};',
  with: `import { withCarp } from 'carp-overlay/next';\nexport default withCarp({});`,
};

const component = (index) => `'use client';
import { useState } from 'react';
const price = (item, tax) => Math.round(item.cents * (1 + tax)) / 100;
export default function Row${index}({ items }) {
  const [tax, setTax] = useState(0.2);
  const total = items.map((item) => price(item, tax)).reduce((sum, each) => sum + each, 0);
  return <p onClick={() => setTax(tax + 0.01)}>Row ${index}: {total}</p>;
}`;

function writeApp(root) {
  for (const entry of readdirSync(root)) {
    if (!/^(node_modules|package.*|app)$/.test(entry)) rmSync(join(root, entry), { recursive: true });
  }
  for (const folder of ['api', 'server', 'tour']) rmSync(join(root, 'app', folder), { recursive: true });
  const indexes = [...Array(COMPONENTS).keys()];
  mkdirSync(join(root, 'app/rows'));
  for (const index of indexes) writeFileSync(join(root, `app/rows/row${index}.jsx`), component(index));
  writeFileSync(join(root, 'app/shop.jsx'), readFileSync(join(root, 'app/page.jsx')));
  writeFileSync(
    join(root, 'app/page.jsx'),
    `import Shop from './shop.jsx';
    ${indexes.map((index) => `import Row${index} from './rows/row${index}.jsx';`).join('\n')}
    export default function Page() {
      const items = [{ cents: 250 }];
      return <><Shop />${indexes.map((index) => `<Row${index} items={items} />`).join('')}</>;
    }`,
  );
}

/** In ms of processor time: the dev server's processes, and the page's main thread. */
async function firstLoad(root, browser, config, flags) {
  rmSync(join(root, '.next'), { recursive: true, force: true });
  writeFileSync(join(root, 'next.config.mjs'), config);
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const start = performance.now();
  const server = await serveApp(root, `next dev ${flags}--hostname 127.0.0.1`);
  try {
    await page.goto(server.url);
    await page.waitForSelector('.ready');
    const clock = performance.now() - start;
    return { clock, processor: groupTime(server.pid) + (await page.metrics()).TaskDuration * 1000 };
  } finally {
    await context.close();
    await server.close();
  }
}

const root = await prepare('next');
writeApp(root);
const browser = await launchRaw('chromium');
for (const [bundler, flags] of [
  ['Turbopack', ''],
  ['webpack', '--webpack '],
]) {
  const runs = { without: [], with: [] };
  for (let run = 0; run < RUNS; run++) {
    for (const [name, config] of Object.entries(CONFIGS))
      runs[name].push(await firstLoad(root, browser, config, flags));
  }
  for (const measure of ['processor', 'clock']) {
    const [without, withCarp] = Object.values(runs).map((all) =>
      Math.round(Math.min(...all.map((run) => run[measure]))),
    );
    const ratio = (withCarp / without).toFixed(2);
    console.log(
      `First load, ${bundler}, ${measure} time: ${without} ms without Carp, ${withCarp} ms with it, ${ratio} times`,
    );
  }
}
await browser.close();
