/** Carp's longest task after 5,000 distinct errors at once. The task that raises them is the app's, and is left out. */
import esbuild from 'esbuild';
import { inFreshPage, load } from './measure.js';

const COUNT = 5_000;
const ROUTES = { uncaught: 'reportError', rejected: 'Promise.reject', logged: 'console.error' };

const lines = (line) => Array.from({ length: COUNT }, (_, n) => line(n)).join('\n');
const STEPS = {
  messages: `Array.from({ length: ${COUNT} }, (_, n) => () => new Error('Row ' + n + ' has no key'))`,
  lines: `[\n${lines((n) => `  () => new Error('Row ${n} has no key'),`)}\n]`,
};

/** The app of each row. Its errors come from 15 frames deep. */
export const BURSTS = Object.fromEntries(
  Object.entries(STEPS).flatMap(([what, steps]) =>
    Object.entries(ROUTES).map(([route, raise]) => [
      `${route}, distinct ${what}`,
      `const steps = ${steps};
      const under = (depth, step) => (depth ? under(depth - 1, step) : step());
      window.burst = () => steps.forEach((step) => ${raise}(under(11, step)));`,
    ]),
  ),
);

function timeBurst(count) {
  return new Promise((resolve) => {
    const tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries())).observe({ type: 'longtask' });
    let raisedAt = 0;
    // The browser tells of all the rejections in one task, after the app's.
    addEventListener('unhandledrejection', () => {
      raisedAt = performance.now();
    });
    setTimeout(() => {
      window.burst();
      raisedAt = performance.now();
      setTimeout(async () => {
        await Carp.flush();
        const settled = Math.round(performance.now() - raisedAt);
        await new Promise((done) => setTimeout(done, 1_000));
        const own = tasks.filter(({ startTime }) => startTime > raisedAt).map(({ duration }) => duration);
        Carp.show();
        const status = document.querySelector('carp-overlay').shadowRoot.querySelector('.status').textContent;
        const lost = count - (await Carp.reports()).length - Number.parseInt(status, 10);
        resolve({ 'longest task ms, 0 if under 50': Math.max(0, ...own), 'stored after ms': settled, uncounted: lost });
      }, 100);
    });
  });
}

export function longestTask(browser, carp, source) {
  const { code, map } = esbuild.transformSync(source, { sourcefile: 'src/rows.js', sourcemap: true });
  const files = { '/rows.js': `${code}//# sourceMappingURL=rows.js.map`, '/rows.js.map': map };
  const task = async (page) => {
    await load(page);
    await load(page, '/rows.js');
    // The driver would otherwise keep the page busy with its own copy of each error.
    await page._client().send('Runtime.disable');
    return page.evaluate(timeBurst, COUNT);
  };
  return inFreshPage(browser, carp, task, files);
}
