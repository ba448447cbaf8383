import { expect, test } from 'vitest';
import { createCurrent } from '../../src/history/current.ts';
import { sampleFrame, sampleReport } from '../support/sample.js';

test.each([
  ['/src/cart.ts', false],
  ['http://localhost:5173/shop/src/cart.ts?t=1766400000000', false],
  ['(app-pages-browser)/./src/cart.ts', false],
  ['[project]/src/cart.ts [app-client] (ecmascript)', false],
  ['/src/cart.tsx', true],
  ['/src/old-cart.ts', true],
  ['/other-src/cart.ts', true],
])('after an update of %s, a fault in src/cart.ts is current: %s', (name, isCurrent) => {
  const report = sampleReport({ frames: [sampleFrame({ file: 'src/cart.ts' })] });
  const current = createCurrent(() => report);
  current.see(report, 1);
  current.update({ modules: [name], time: 2 });
  expect(current.has(report.id)).toBe(isCurrent);
});
