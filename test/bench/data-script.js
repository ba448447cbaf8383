import { inFreshPage, load, taskTime } from './measure.js';

/** Each frame of a `data:` script has the whole script for its URL. */
function throwFromDataScript(bytes, depth) {
  window.longest = 0;
  new PerformanceObserver((list) => {
    window.longest = Math.max(window.longest, ...list.getEntries().map((entry) => entry.duration));
  }).observe({ type: 'longtask' });
  const code = `function descend(depth) { if (depth > 1) descend(depth - 1); else null.total; }
    setTimeout(() => descend(${depth})); // ${'The price of an item, with its tax. '.repeat(bytes / 48)}`;
  const src = `data:text/javascript;base64,${btoa(code)}`;
  return new Promise((onload) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload })),
  );
}

/** The longest task in ms, or 0 if all were under 50, once a script of about `bytes` throws from `depth` calls deep. */
export function dataScriptError(browser, carp, bytes, depth) {
  return inFreshPage(browser, carp, async (page) => {
    await load(page);
    await taskTime(page, () => page.evaluate(throwFromDataScript, bytes, depth));
    return page.evaluate('longest');
  });
}
