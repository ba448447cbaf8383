import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { createLogger } from '../../node_modules/vite/dist/node/index.js';
import { apiPlugin } from './api.js';
import { lineOf, ROOT } from './site.js';
import { projectOf } from './suite.js';
import { startVite } from './toolchains.js';

/** A library that takes errors silently, as a data layer does. */
const QUIET = `export function attempt(task, ...args) { try { return task(...args); } catch (error) { return error; } }
export const settle = (task, ...args) => (async () => task(...args))().catch((error) => error);
export async function retry(task, wait = 60) { for (let left = 2; ; left--) try { return await task(); } catch (error) {
  if (!left) throw error; if (wait) await new Promise((resolve) => setTimeout(resolve, wait)); } }
export function fail(value) { throw value ?? new RangeError('out of range'); }`;

export function collectingLogger(printed) {
  const print = (text) => printed.push(text);
  const info = (text) => text.startsWith('[carp]') && print(text);
  return { ...createLogger('silent'), warn: print, error: print, info };
}

/**
 * Serves `files` from a dev server with the plugin, and opens `entry`, which sets `window.cases`.
 * With `byTag` the page has the script tag in place of the plugin. `after` lists plugins that come behind it.
 */
export async function openViteApp(
  visit,
  files,
  { entry = 'main.js', options, plugins = [], after = [], version, byTag, ...config } = {},
) {
  const root = projectOf({
    'index.html': `<!doctype html><link rel="icon" href="data:,">${byTag ? '<script src="/carp.js"></script>' : ''}<div id="app"></div><script type="module" src="/${entry}"></script>`,
    'node_modules/quiet/package.json': '{"name":"quiet","type":"module","main":"index.js"}',
    'node_modules/quiet/index.js': QUIET,
    ...files,
  });
  const printed = [];
  const server = { fs: { allow: [ROOT] }, ...config.server };
  const given = { customLogger: collectingLogger(printed), publicDir: byTag && join(ROOT, 'dist'), ...config, server };
  const site = await startVite(
    root,
    { ...given, plugins: [...plugins, apiPlugin, !byTag && carp(options), ...after] },
    version,
  );
  onTestFinished(site.close);
  const page = await visit(site.url);
  await page.until(() => !!window.cases);

  /** All reports, the caught ones too, once there are `count` and the page has had its turn to add more. */
  const allReports = (count = 0) =>
    page.until(async (count) => {
      for (let turn = 0; turn < 6; turn++) await pause();
      await Carp.flush();
      const reports = await Carp.reports({ caught: true });
      return reports.length >= count && reports.every((report) => !report.pending) && reports;
    }, count);

  return Object.assign(page, {
    root,
    site,
    printed,
    allReports,
    /** The position of the line that ends in `// marker`. */
    at: (marker, file = entry) => ({ file, line: lineOf(files[file], `// ${marker}`) }),
    /** Calls one of the app's `cases` as a task of its own. A case that goes on for longer sets `window.busy` to a promise. */
    async cause(name, count = 1) {
      await page.run(async (name) => {
        await Carp.clear();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = cases[name].bind(undefined, undefined);
        await new Promise((resolve) => port1.addEventListener('message', resolve, port2.postMessage(0)));
        await window.busy;
      }, name);
      return allReports(count);
    },
  });
}
