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

function inEngines(engines, define) {
  describe.each(engines)('%s', (engine) => {
    let browser;
    beforeAll(async () => {
      browser = await launch(engine);
    });
    afterAll(() => browser?.close());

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
      return Object.assign(await visit(`${site.url}/`), { site });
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
