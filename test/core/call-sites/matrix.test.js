/** The cases in which the engine's own stack mostly has no frame of the app. The page has the script tag alone. */
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inEnginesFor, readCases, reportsOf, serveCases, toolchainsOf } from '../../support/matrix.js';

const cases = readCases(join(import.meta.dirname, 'cases'));
const { files, marked } = cases;

/** The marked call is a tail call, whose frame WebKit drops in strict code. */
const TAIL_CALLS = ['cases/logged-by-app.ts', 'cases/reject-text.ts'];
/** The minifier moves the marked call into the line before it, or makes a tail call of it. */
const MOVED = ['cases/library-timer.ts'];
const MADE_TAIL_CALLS = ['cases/axios-awaited.ts', 'cases/react-object-child.ts'];

function gapsOf(toolchain, engine) {
  const inWebKit = (cases) => (engine === 'webkit' ? cases : []);
  return [...inWebKit(TAIL_CALLS), ...(toolchain.includes('minified') ? [...MOVED, ...inWebKit(MADE_TAIL_CALLS)] : [])];
}

describe.each(toolchainsOf('Vite dev server', 'esbuild', 'esbuild, minified', 'webpack source-map'))(
  '%s',
  (toolchain) => {
    const site = serveCases(cases, toolchain);

    inEnginesFor(toolchain)(({ engine, visit }) => {
      const expected = files.filter((file) => !gapsOf(toolchain, engine).includes(file));

      test(`blames the marked line in ${expected.length} of ${files.length} cases, with one report each`, async () => {
        const page = await visit(site.url);
        await page.until(() => window.cases);
        const blamed = [];
        for (const file of expected) {
          const reports = await reportsOf(page, file).catch(() => [{ blame: { file: `${file} no report` } }]);
          blamed.push(reports.map(({ blame }) => `${blame?.file}:${blame?.line}`).join(' and '));
        }
        expect(blamed).toEqual(expected.map(marked));
      });
    });
  },
);
