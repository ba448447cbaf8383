/** `npm run bench`: Carp beside its peers, in one run. `npm run bench -- Carp floor` measures only those. */
import { cpus } from 'node:os';
import { gzipSync } from 'node:zlib';
import { launchRaw } from '../support/puppeteer.js';
import { sleep } from '../support/wait.js';
import { animationHeaps } from './animation.js';
import { bigBundle, firstError } from './big-bundle.js';
import { BURSTS, longestTask } from './burst.js';
import { CONTENDERS } from './contenders.js';
import { dataScriptError } from './data-script.js';
import { healthyPage } from './healthy.js';
import { longDay } from './long-day.js';
import { heapAfterCollection, inFreshPage, load, median, runStorm, taskTime } from './measure.js';
import { sizeByPart } from './size.js';

const ROUNDS = 7;
/** A peer that takes this long is measured once: the noise is small beside it. */
const SLOW_MS = 2_000;
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CONTENDERS);
// A driver that watches the network has the page's main thread decode every body a second time.
const browser = await launchRaw('chromium', { networkEnabled: false });
console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}. Least of ${ROUNDS}.`);

/** The least time of each name. They take turns, so that a slow spell of the machine falls on all alike. */
async function leastOf(names, measure) {
  const least = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names.filter((name) => !(least[name] > SLOW_MS)))
      least[name] = Math.min(least[name] ?? Infinity, Number((await measure(name)).toFixed(1)));
  }
  return least;
}

const startTime = (name) => inFreshPage(browser, CONTENDERS[name], (page) => taskTime(page, () => load(page)));

/** `since` is an expression for the time from which to count, up to the script's last statement. */
const scriptTime = (since) => (name) => {
  const timed = `window.begun = performance.now();${CONTENDERS[name]}\n;window.ended = performance.now()`;
  return inFreshPage(browser, timed, (page) => load(page).then(() => page.evaluate(`ended - ${since}`)));
};

const stormTime = (count, isDistinct) => (name) =>
  inFreshPage(browser, CONTENDERS[name], async (page) => {
    await taskTime(page, () => load(page));
    const time = await taskTime(page, () => runStorm(page, count, isDistinct));
    const counted =
      name.startsWith('Carp') && !isDistinct
        ? await page.evaluate('Carp.reports().then(([first]) => first.count)')
        : count;
    if (counted !== count) throw new Error(`Carp counted ${counted} of ${count}`);
    return time;
  });

const COLUMNS = {
  'gzip KB': (name) => gzipSync(CONTENDERS[name]).length / 1000,
  'script ms': scriptTime('begun'),
  'with parsing ms': scriptTime(`performance.getEntriesByName(origin + '/tool.js')[0].responseEnd`),
  'start, settled ms': startTime,
  '10,000 identical ms': stormTime(10_000, false),
  '2,000 distinct ms': stormTime(2_000, true),
};
const table = Object.fromEntries(names.map((name) => [name, {}]));
for (const [column, measure] of Object.entries(COLUMNS)) {
  for (const [name, least] of Object.entries(await leastOf(names, measure))) table[name][column] = least;
}
console.table(table);
console.log(
  `Carp's size by part, KB: ${sizeByPart()
    .map(([part, size]) => `${part} ${size.toFixed(1)}`)
    .join(', ')}`,
);

const alone = async (measure) => (await leastOf(['Carp'], measure)).Carp;
const [identical, distinct] = [await alone(stormTime(100_000, false)), await alone(stormTime(20_000, true))];
console.log(`Carp, ten times each storm: ${identical} ms identical, ${distinct} ms distinct`);

const bursts = {};
for (const [name, source] of Object.entries(BURSTS)) {
  const runs = [];
  while (runs.length < 3) runs.push(await longestTask(browser, CONTENDERS.Carp, source));
  bursts[name] = Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]));
}
console.log('5,000 distinct errors at once (medians of 3):');
console.table(bursts);

const [bare, watched] = await healthyPage(browser, CONTENDERS.Carp);
console.log(
  `A healthy page: ${bare.toFixed()} ms bare, ${watched.toFixed()} ms with Carp, ${(watched / bare).toFixed(2)} times`,
);

const [early, late] = await animationHeaps(browser, CONTENDERS.Carp);
console.log(`An animation's heap: ${early.toFixed(1)} MB, and 12 s later ${late.toFixed(1)} MB`);

for (const stored of [500, 5_000])
  console.log(`With ${stored} stored reports:`, await longDay(browser, CONTENDERS.Carp, stored));

const heaps = await inFreshPage(browser, CONTENDERS.Carp, async (page) => {
  await load(page);
  const sizes = [];
  for (let round = 0; round < 10; round++) {
    await taskTime(page, () => runStorm(page, 2_000, true, round * 2_000));
    sizes.push((await heapAfterCollection(page)).toFixed(1));
  }
  return sizes;
});
console.log(`Carp's heap after each of ten storms of 2,000 distinct warnings, MB: ${heaps.join(' ')}`);

for (const [bytes, depth] of [
  [30_000, 1],
  [30_000, 100],
  [1_000_000, 1],
]) {
  const longest = await alone(() => dataScriptError(browser, CONTENDERS.Carp, bytes, depth));
  console.log(`An error ${depth} deep in a ${bytes / 1000} KB data: script: longest task ${longest || 'under 50'} ms`);
}

const files = bigBundle();
const [script, map] = Object.values(files).map(({ body }) => (body.length / 1e6).toFixed(1));
const runs = [];
while (runs.length < ROUNDS) runs.push(await firstError(browser, CONTENDERS.Carp, files));
const [raw, mapped, longest] = ['raw', 'mapped', 'longest'].map((key) =>
  Math.round(median(runs.map((run) => run[key]))),
);
console.log(
  `First error in a ${script} MB bundle with a ${map} MB map: raw ${raw} ms, mapped ${mapped} ms, longest task ${longest || 'under 50'} ms (medians)`,
);

const RELEASE_WAIT = 6_000;
const [held, released] = await inFreshPage(
  browser,
  CONTENDERS.Carp,
  async (page) => {
    await load(page);
    await load(page, '/big.js');
    await taskTime(page, () => page.evaluate('new Promise((resolve) => setTimeout(resolve, 0, setTimeout(explode)))'));
    const before = await heapAfterCollection(page);
    await sleep(RELEASE_WAIT);
    return [before, await heapAfterCollection(page)];
  },
  files,
);
console.log(`Heap with that map decoded: ${held.toFixed(1)} MB; once idle: ${released.toFixed(1)} MB`);

await browser.close();
