/** Every case in `cases/`, under every toolchain, in every engine. Each must blame its line marked `// blame`. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { lineOf, writeProject } from '../support/site.js';
import { inEachEngine } from '../support/suite.js';
import { TOOLCHAINS, VITE_PAGE } from '../support/toolchains.js';

const folder = join(import.meta.dirname, 'cases');
const sources = Object.fromEntries(
  readdirSync(folder).map((file) => [`cases/${file}`, readFileSync(join(folder, file), 'utf8')]),
);
const files = Object.keys(sources);
const main = `${files.map((file, index) => `import { run as run${index} } from './${file}';`).join('\n')}
Object.assign(window, { cases: [${files.map((_, index) => `run${index}`)}] });`;

/**
 * Where WebKit does not give the marked line. It hides an error of JSON.parse as "Script error.", and places a
 * minified `throw 'text'` after its statement.
 */
const webKitGaps = (toolchain) => [
  'cases/native-json.ts',
  ...(toolchain === 'esbuild, minified' ? ['cases/throw-string.ts'] : []),
];

async function firstReport(page, index) {
  await page.run(async (index) => {
    await Carp.clear();
    setTimeout(cases[index]);
  }, index);
  return (await page.reports(1))[0];
}

describe.each(Object.keys(TOOLCHAINS))('%s', (toolchain) => {
  let root;
  let site;
  beforeAll(async () => {
    root = writeProject({
      ...sources,
      'main.ts': main,
      'index.html': VITE_PAGE,
      'package.json': '{"name":"@pond/shop"}',
    });
    site = await TOOLCHAINS[toolchain](root);
  });
  afterAll(async () => {
    await site?.close();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });

  inEachEngine(({ engine, visit }) => {
    const hasPositions = engine !== 'webkit' || toolchain !== 'webpack eval-source-map';
    const gaps = engine === 'webkit' ? webKitGaps(toolchain) : [];
    const expected = files.filter((file) => !gaps.includes(file));

    async function eachCase(describeReport) {
      const page = await visit(site.url);
      await page.until(() => window.cases);
      const found = [];
      for (const file of expected) found.push(describeReport(await firstReport(page, files.indexOf(file))));
      return found;
    }

    if (engine === 'chromium' && toolchain === 'Vite dev server') {
      test('every case is still there after a reload, and comes out in the export', async () => {
        const page = await visit(site.url);
        await page.until(() => window.cases);
        for (const index of files.keys()) await page.run((index) => pause(30, setTimeout(cases[index])), index);
        await page.reports(files.length);
        await page.reload();
        const { reports } = JSON.parse(await page.run(() => Carp.exportReports('json')));
        const marked = files.map((file) => `${file}:${lineOf(sources[file])}`);
        expect(reports.map(({ blame }) => `${blame?.file}:${blame?.line}`)).toEqual(expect.arrayContaining(marked));
      });
    }

    if (hasPositions) {
      test(`blames the marked line in ${expected.length} of ${files.length} cases`, async () => {
        const blamed = await eachCase(({ blame }) => `${blame?.file}:${blame?.line} ${blame?.mapped}`);
        expect(blamed).toEqual(expected.map((file) => `${file}:${lineOf(sources[file])} true`));
      });
    } else {
      test('blames nothing where the engine gives no positions, and says why', async () => {
        const found = await eachCase(({ blame, notes, frames }) => [
          blame,
          !frames.length || /no file position/.test(notes),
        ]);
        expect(found).toEqual(expected.map(() => [null, true]));
      });
    }
  });
});
