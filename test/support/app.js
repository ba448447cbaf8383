import { inspect } from 'node:util';
import { remember } from '../../src/platform/remember.ts';
import { API } from './api.js';
import { lineOf } from './site.js';
import { projectWithCarp } from './suite.js';
import { bundle } from './toolchains.js';

/** The tests of a file mostly share one app. */
const bundles = new Map();

function bundleOnce(source, options) {
  const key = source + inspect(options, { depth: null, maxStringLength: null });
  const jsx = { entryPoints: ['main.jsx'], jsx: 'automatic', jsxDev: true, tsconfigRaw: {} };
  return remember(bundles, key, Infinity, () =>
    bundle(projectWithCarp({ 'main.jsx': source }), { ...jsx, ...options }),
  );
}

/** Bundles `source` as `main.jsx` and opens it beside the routes of `api.js`. `layout` is as for `html`. */
export async function openBundled(open, source, { files, layout, ...options } = {}) {
  const built = await bundleOnce(source, options);
  const page = await open({ ...API, ...built, ...files }, { ...layout, body: '<script src="/out/main.js"></script>' });
  return Object.assign(page, {
    /** The position of the line that ends in `// marker`. */
    at: (marker) => ({ file: 'main.jsx', line: lineOf(source, `// ${marker}`) }),
    /** Calls one of the app's `cases`, with no frame of the driver's before it, and gives `count` reports or more. */
    async cause(name, count = 1) {
      await page.run(async (name) => {
        await Carp.clear();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = cases[name];
        port2.postMessage(0);
      }, name);
      return page.reports(count);
    },
  });
}
