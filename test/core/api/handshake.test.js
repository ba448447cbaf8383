import { expect, test } from 'vitest';
import { inChromium } from '../../support/suite.js';
import { scriptOf } from '../../support/tools.js';

const LIBRARY = scriptOf(`import { carp } from '../dist/module/index.js'; window.complain = carp;`);
const LISTEN = `window.logged = []; for (const method of ['warn', 'error']) console[method] = (...args) => logged.push(args.join(' '));`;
const leaving = (state) => `<script>${LISTEN} globalThis[Symbol.for('carp-overlay')] = ${state};</script>`;

inChromium(({ app }) => {
  test("beside a reporter of another version, a library's carp() plainly warns, and the script stays off", async () => {
    const before = leaving('{ version: 0, reporter: Object.freeze({}) }; window.Carp = "theirs"');
    const page = await app(`${LIBRARY}; complain('low stock');`, { before });
    expect(await page.run(() => [logged, Carp, globalThis[Symbol.for('carp-overlay')].version])).toEqual([
      [expect.stringContaining('another release of Carp'), 'low stock'],
      'theirs',
      0,
    ]);
  });

  test('a library of another version that came first does not keep the script from the page', async () => {
    const page = await app(`${LIBRARY}; complain('low stock');`, { before: leaving('{ version: 0 }') });
    expect(await page.reports(1)).toMatchObject([{ source: 'carp', message: 'low stock' }]);
  });
});
