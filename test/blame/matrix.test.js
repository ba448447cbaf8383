/** Every case in `cases/`, under every toolchain. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inEnginesFor, readCases, reportsOf, serveCases, toolchainsOf } from '../support/matrix.js';
import { TOOLCHAINS } from '../support/toolchains.js';

const cases = readCases(join(import.meta.dirname, 'cases'));
const { files, marked } = cases;

/**
 * Where WebKit does not give the marked line. It hides an error of JSON.parse as "Script error.", and places a
 * minified `throw 'text'` after its statement.
 */
const webKitGaps = (toolchain) => [
  'cases/native-json.ts',
  ...(toolchain === 'esbuild, minified' ? ['cases/throw-string.ts'] : []),
];

describe.each(toolchainsOf(...Object.keys(TOOLCHAINS)))('%s', (toolchain) => {
  const site = serveCases(cases, toolchain);

  inEnginesFor(toolchain)(({ engine, visit }) => {
    const hasPositions = engine !== 'webkit' || toolchain !== 'webpack eval-source-map';
    const gaps = engine === 'webkit' ? webKitGaps(toolchain) : [];
    const expected = files.filter((file) => !gaps.includes(file));

    async function eachCase(describeReport) {
      const page = await visit(site.url);
      await page.until(() => window.cases);
      const found = [];
      for (const file of expected) found.push(describeReport((await reportsOf(page, file))[0]));
      return found;
    }

    if (engine === 'chromium' && toolchain === 'Vite dev server') {
      test('every case is still there after a reload, and comes out in the export', async () => {
        const page = await visit(site.url);
        await page.until(() => window.cases);
        for (const file of files) await page.run((file) => pause(30, setTimeout(cases[file])), file);
        await page.reports(files.length);
        await page.reload();
        const { reports } = JSON.parse(await page.run(() => Carp.exportReports('json')));
        expect(reports.map(({ blame }) => `${blame?.file}:${blame?.line}`)).toEqual(
          expect.arrayContaining(files.map(marked)),
        );
      });
    }

    if (hasPositions) {
      test(`blames the marked line in ${expected.length} of ${files.length} cases`, async () => {
        const blamed = await eachCase(({ blame }) => `${blame?.file}:${blame?.line} ${blame?.mapped}`);
        expect(blamed).toEqual(expected.map((file) => `${marked(file)} true`));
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
