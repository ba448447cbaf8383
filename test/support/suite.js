import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { launch } from './browser.js';
import { ENGINES } from './find-browser.js';
import { html, ROOT, serve, writeProject } from './site.js';

/** A site that lasts for one test. */
export async function siteOf(files) {
  const site = await serve(files);
  onTestFinished(site.close);
  return site;
}

/** A project folder that lasts for one test. */
export function projectOf(files, parent) {
  const root = writeProject(files, parent);
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  return root;
}

/** A browser takes seconds to start, so it serves all the files of one worker, and ends with that worker. */
const browsers = {};
process.once('SIGTERM', () => {
  for (const browser of Object.values(browsers)) browser.kill();
});

function inEngines(engines, define) {
  describe.each(engines)('%s', (engine) => {
    let browser;
    /** A page that an earlier test has finished with. To use it again costs half as much as a new one. */
    let idle;
    beforeAll(async () => {
      browsers[engine] ??= await launch(engine);
      browser = browsers[engine];
    });
    afterAll(() => idle?.close());

    async function visit(url) {
      const page = await browser.newPage();
      onTestFinished(page.close);
      await page.goto(url);
      return page;
    }

    /** Opens a new site. Its page loads `/app.js` where there is one; `layout` is as for `html`. */
    async function open(files = {}, layout = {}) {
      const body = (layout.body ?? '') + (files['/app.js'] ? '<script src="/app.js"></script>' : '');
      const site = await siteOf({ '/': html({ ...layout, body }), ...files });
      const page = idle ?? (await browser.newPage());
      idle = undefined;
      onTestFinished(({ task }) => {
        if (idle || page.isSpent() || task.result?.state === 'fail') return page.close();
        idle = page;
      });
      await page.goto(`${site.url}/`);
      return Object.assign(Object.create(page), { site });
    }

    /** Opens a page that runs `script` as its `/app.js`. */
    const app = (script, layout) => open({ '/app.js': script }, layout);

    define({ engine, visit, open, app });
  });
}

/** Defines the tests for each engine in CARP_ENGINES. */
export const inEachEngine = (define) => inEngines(ENGINES, define);

/** For what is the same in every engine, or needs Chromium's own tools. */
export const inChromium = (define) => inEngines(['chromium'], define);

/** A project with the built package in its own node_modules. */
export function projectWithCarp(files, parent) {
  const root = projectOf({ 'package.json': '{"type":"module"}', ...files }, parent);
  for (const part of ['package.json', 'dist'])
    cpSync(join(ROOT, part), join(root, 'node_modules/carp-overlay', part), { recursive: true });
  return root;
}
