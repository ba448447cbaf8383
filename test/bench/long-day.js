/** What a full history costs: a repeated warning in this tab and in another, and the start of a page. */

import { serve } from '../support/site.js';
import { sleep } from '../support/wait.js';
import { clockOf } from './measure.js';

const REPEATS = 200;
const INTERVAL = 16;
const RUNS = 3;
/** A start is short, and so varies more. */
const STARTS = 9;

/** 24 functions that call each other, and a warning from the last. */
const APP = `${Array.from({ length: 24 }, (_, n) => `function step${n}(text) {\n  const said = text;\n  ${n < 23 ? `step${n + 1}` : 'console.warn'}(said);\n}`).join('\n')}
function fill(count) {
  const word = (n) => n.toString(26).replace(/\\d/g, (digit) => 'qrstuvwxyz'[digit]);
  for (let n = 0; n < count; n++) step0('The ' + word(n) + ' is low');
}
function loop() {
  let left = ${REPEATS};
  const timer = setInterval(() => { step0('Stock is low'); if (!--left) clearInterval(timer); }, ${INTERVAL});
}`;

const pageWith = (tag) => `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<script>console.warn = () => {};</script>${tag}<body><h1>Shop</h1><script src="/app.js"></script>`;

const clock = (page) => page.clock();

async function least(measure, count = RUNS) {
  const runs = [];
  while (runs.length < count) runs.push(await measure());
  return runs[0].map((_, index) => Math.min(...runs.map((run) => run[index])));
}

/** Shares are of the loop's 3.2 s, and over the same page without Carp. */
export async function longDay(browser, carp, stored) {
  const site = await serve({
    '/': pageWith(`<script src="/tool.js" data-max-reports="${stored}"></script>`),
    '/bare': pageWith(''),
    '/app.js': APP,
    '/tool.js': carp,
  });
  const context = await browser.createBrowserContext();

  async function inPage(path, task) {
    const page = await context.newPage();
    page.clock = await clockOf(page);
    await sleep(500);
    await page.goto(site.url + path);
    await sleep(1000);
    return task(page).finally(() => page.close());
  }

  async function loopTimes(page, ...others) {
    const before = await Promise.all([page, ...others].map(clock));
    await page.evaluate('loop()');
    await sleep(REPEATS * INTERVAL + 800);
    return (await Promise.all([page, ...others].map(clock))).map((time, index) => time - before[index]);
  }

  const opened = async (page) => {
    await page.evaluate('Carp.show(), Carp.reports().then(() => 1)');
    await sleep(500);
    return loopTimes(page);
  };

  await inPage('/', (page) =>
    page.evaluate(`new Promise((done) => setTimeout(() => { fill(${stored}); done(Carp.flush()); }))`),
  );
  const [bare] = await least(() => inPage('/bare', loopTimes));
  const [shut, other] = await least(() => inPage('/', (idle) => inPage('/', (page) => loopTimes(page, idle))));
  const [open] = await least(() => inPage('/', opened));
  const [bareStart, start] = await least(async () => [await inPage('/bare', clock), await inPage('/', clock)], STARTS);
  await context.close();
  await site.close();

  const share = (time) => `${((100 * time) / (REPEATS * INTERVAL)).toFixed(1)}%`;
  return {
    'panel shut': share(shut - bare),
    'panel open': share(open - bare),
    'another tab': share(other),
    'page start': `${start.toFixed()} ms, ${(start / bareStart).toFixed(1)} times the bare page's`,
  };
}
