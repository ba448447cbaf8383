/** A folder of cases as one app. Each exports `run()`, whose first report must blame its line marked `// blame`. */

import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { lineOf, writeProject } from './site.js';
import { inChromium, inEachEngine } from './suite.js';
import { TOOLCHAINS, VITE_PAGE } from './toolchains.js';

/** The slower toolchains run in CI alone. */
export const toolchainsOf = (...names) => (process.env.CARP_RECIPES ? names : names.slice(0, 2));

/** An engine's stacks and eval code are what differ. Which bundler wrote the map does not. */
export const inEnginesFor = (toolchain) => (/Vite|minified|eval/.test(toolchain) ? inEachEngine : inChromium);

export function readCases(folder) {
  const sources = Object.fromEntries(
    readdirSync(folder).map((file) => [`cases/${file}`, readFileSync(join(folder, file), 'utf8')]),
  );
  const files = Object.keys(sources);
  return { sources, files, marked: (file) => `${file}:${lineOf(sources[file])}` };
}

/** Serves the cases for the tests of one `describe`. The page has them as `cases`, by file. */
export function serveCases({ sources, files }, toolchain) {
  const main = `${files.map((file, index) => `import { run as run${index} } from './${file}';`).join('\n')}
Object.assign(window, { cases: { ${files.map((file, index) => `'${file}': run${index}`)} } });`;
  const site = {};
  let root;
  beforeAll(async () => {
    root = writeProject({
      ...sources,
      'main.ts': main,
      'index.html': VITE_PAGE,
      'package.json': '{"name":"@pond/shop"}',
    });
    Object.assign(site, await TOOLCHAINS[toolchain](root));
  });
  afterAll(async () => {
    await site.close?.();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });
  return site;
}

/** Runs a case in a task of its own, with no frame of the driver's before it, and gives its reports. */
export async function reportsOf(page, file) {
  await page.run(async (file) => {
    await Carp.clear();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = cases[file];
    port2.postMessage(0);
  }, file);
  return page.reports(1);
}
