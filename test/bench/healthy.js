/** What Carp costs a page on which nothing goes wrong. */
import { API } from '../support/api.js';
import { inFreshPage, load, taskTime } from './measure.js';

/** 60 rounds, each of 500 new nodes, 100 timers and 5 JSON requests, called 15 frames deep. */
const WORK = `const list = document.body.appendChild(document.createElement('div'));
// Laying the rows out would only make Carp's share look smaller.
list.hidden = true;
function round() {
  list.replaceChildren();
  for (let index = 0; index < 500; index++) {
    const row = list.appendChild(document.createElement('div'));
    row.setAttribute('class', 'row');
    row.textContent = 'Row ' + index;
  }
  const timers = Array.from({ length: 100 }, () => new Promise((resolve) => setTimeout(() => resolve())));
  const requests = Array.from({ length: 5 }, () => fetch('/api/ok').then((reply) => reply.json()));
  return Promise.all([...timers, ...requests]);
}
function deep(depth) {
  const done = depth > 1 ? deep(depth - 1) : round();
  return done;
}
async function work() {
  for (let count = 0; count < 60; count++) await deep(14);
}`;

const RUNS = 9;

/** The least main-thread time of several runs, in ms, without `carp` and with it. */
export async function healthyPage(browser, carp) {
  const once = (tool) =>
    inFreshPage(
      browser,
      tool,
      async (page) => {
        await taskTime(page, () => load(page).then(() => load(page, '/work.js')));
        return taskTime(page, () => page.evaluate('work()'));
      },
      { ...API, '/work.js': WORK },
    );
  const [bare, watched] = [[], []];
  while (bare.length < RUNS) {
    bare.push(await once(''));
    watched.push(await once(carp));
  }
  return [Math.min(...bare), Math.min(...watched)];
}
