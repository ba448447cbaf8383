import esbuild from 'esbuild';
import { inFreshPage, load } from './measure.js';

/** A bundle of about 4 MB with a map of about 9 MB. `explode` throws from its last function. */
export function bigBundle() {
  const COUNT = 31_500;
  const functions = Array.from(
    { length: COUNT },
    (_, n) =>
      `function price${n}(cart: Cart, rate: number) {\n  const sum = cart.items[${n}].price * rate;\n  return sum > ${n} ? sum : "free of charge";\n}`,
  );
  const contents = `${functions.join('\n')}\n(window as any).explode = () => price${COUNT - 1}({ items: [] }, 1);`;
  const { code, map } = esbuild.transformSync(contents, { loader: 'ts', sourcefile: 'src/prices.ts', sourcemap: true });
  return { '/big.js': `${code}//# sourceMappingURL=big.js.map`, '/big.js.map': map };
}

function timeFirstError() {
  return new Promise((resolve) => {
    const times = { longest: 0 };
    new PerformanceObserver((list) => {
      times.longest = Math.max(times.longest, ...list.getEntries().map((entry) => entry.duration));
    }).observe({ type: 'longtask' });
    const start = performance.now();
    setTimeout(window.explode);
    // A timer set in an animation frame runs once that frame is painted.
    const look = () => {
      const shown = document.querySelector('carp-overlay')?.shadowRoot.querySelector('.caption')?.textContent;
      setTimeout(() => {
        if (shown) times.raw ??= performance.now() - start;
        if (!shown?.includes('prices.ts')) return requestAnimationFrame(look);
        times.mapped = performance.now() - start;
        setTimeout(resolve, 200, times);
      });
    };
    requestAnimationFrame(look);
  });
}

export function firstError(browser, carp, files) {
  const task = async (page) => {
    await load(page);
    await load(page, '/big.js');
    await page.evaluate('Carp.flush()');
    return page.evaluate(timeFirstError);
  };
  return inFreshPage(browser, carp, task, files);
}
