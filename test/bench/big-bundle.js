import esbuild from 'esbuild';
import { sleep } from '../support/wait.js';
import { inFreshPage, load, WARM_UP } from './measure.js';

/** A bundle of about 4 MB with a map of about 9 MB. `explode` throws from its last function. */
export function bigBundle() {
  const COUNT = 31_500;
  const functions = Array.from(
    { length: COUNT },
    (_, n) =>
      `/** The price of item ${n}, with its tax. */\nfunction price${n}(cart: Cart, rate: number) {\n  const sum = cart.items[${n}].price * rate;\n  return sum > ${n} ? sum : "free of charge";\n}`,
  );
  const contents = `${functions.join('\n')}\n(window as any).explode = () => price${COUNT - 1}({ items: [] }, 1);`;
  const { code, map } = esbuild.transformSync(contents, {
    loader: 'ts',
    sourcefile: 'src/prices.ts',
    sourcemap: true,
    legalComments: 'none',
  });
  return {
    '/big.js': { body: Buffer.from(`${code}//# sourceMappingURL=big.js.map`) },
    '/big.js.map': { body: Buffer.from(map) },
  };
}

function timeFirstError() {
  return new Promise((resolve) => {
    const times = { longest: 0 };
    new PerformanceObserver((list) => {
      times.longest = Math.max(times.longest, ...list.getEntries().map((entry) => entry.duration));
    }).observe({ type: 'longtask' });
    const start = performance.now();
    setTimeout(window.explode);
    const look = () => {
      const caption = document.querySelector('carp-overlay')?.shadowRoot.querySelector('.caption');
      // Reading the height lays out the frame that is about to be painted.
      if (caption?.offsetHeight) times.raw ??= performance.now() - start;
      if (!caption?.textContent.includes('prices.ts')) return requestAnimationFrame(look);
      times.mapped = performance.now() - start;
      setTimeout(resolve, 200, times);
    };
    requestAnimationFrame(look);
  });
}

export function firstError(browser, carp, files) {
  const task = async (page) => {
    await load(page);
    await load(page, '/big.js');
    await page.evaluate('Carp.flush()');
    await sleep(WARM_UP);
    return page.evaluate(timeFirstError);
  };
  return inFreshPage(browser, carp, task, files);
}
