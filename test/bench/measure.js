import { serve } from '../support/site.js';
import { sleep } from '../support/wait.js';

/** The app: its warnings come from 15 frames deep. */
const APP = `function descend(depth, text) {
  if (depth > 1) descend(depth - 1, text);
  else console.warn(text);
}
function storm(count, isDistinct, from = 0) {
  for (let index = from; index < from + count; index++) descend(14, isDistinct ? 'Row ' + index + ' has no key' : 'Stock is low');
}`;

const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>
<script>console.warn = console.error = () => {};</script><script src="/app.js"></script>`;

/** A new window keeps the browser's other processes busy for a moment. */
export const WARM_UP = 700;

/** Gives `task` a new page, with empty storage, in which `tool` is not loaded yet. */
export async function inFreshPage(browser, tool, task, files = {}) {
  const site = await serve({ '/': PAGE, '/app.js': APP, '/tool.js': tool, ...files });
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    await page.goto(site.url);
    await sleep(WARM_UP);
    return await task(page);
  } finally {
    await context.close();
    await site.close();
  }
}

const QUIET_MS = 1.5;
const QUIET_WINDOW = 300;

/** Returns a function that gives the processor time of the page's tasks, in ms. Other load barely changes it. */
export async function clockOf(page) {
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  };
}

/** The main thread's task time, in ms, from `start` until the tool has settled and a window has passed in quiet. */
export async function taskTime(page, start) {
  const clock = await clockOf(page);
  const before = await clock();
  await start();
  await page.evaluate('window.settle?.()');
  for (let last = await clock(); ; ) {
    await sleep(QUIET_WINDOW);
    const now = await clock();
    if (now - last < QUIET_MS) return last - before;
    last = now;
  }
}

export const load = (page, src = '/tool.js') =>
  page.evaluate(
    (src) =>
      new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), { src, onload }))),
    src,
  );

/** From a timer, so that the driver's own frames are not on the stack. */
export const runStorm = (page, ...args) =>
  page.evaluate((args) => new Promise((resolve) => setTimeout(resolve, 0, setTimeout(storm, 0, ...args))), args);

export async function heapAfterCollection(page) {
  const session = await page.createCDPSession();
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
