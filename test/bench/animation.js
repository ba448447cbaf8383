/** Whether a page that only animates grows. */
import { sleep } from '../support/wait.js';
import { heapAfterCollection, inFreshPage, load } from './measure.js';

/** Each frame makes 80 KB of new state, which the next frame's callback closes over. */
const ANIMATION = `(function draw(state) {
  requestAnimationFrame(() => draw({ x: state.x + 1, points: new Array(10_000).fill(state.x + 0.5) }));
})({ x: 0 });`;

const SECONDS = 12;

/** The heap in MB, after a second and at the end. */
export function animationHeaps(browser, carp) {
  const task = async (page) => {
    await load(page);
    await load(page, '/animation.js');
    await sleep(1_000);
    const first = await heapAfterCollection(page);
    await sleep(SECONDS * 1_000);
    return [first, await heapAfterCollection(page)];
  };
  return inFreshPage(browser, carp, task, { '/animation.js': ANIMATION });
}
