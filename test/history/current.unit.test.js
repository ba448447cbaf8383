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

test.each([
  ['a style of its file', { frames: [sampleFrame({ file: 'Cart.vue' })] }, '/Cart.vue?vue&type=style&lang.css', true],
  [
    'its style, where that did not compile',
    { source: 'vite', frames: [sampleFrame({ file: 'a.css' })] },
    '/a.css',
    false,
  ],
  ['any script, where it has no frame of the app', { frames: [sampleFrame({ library: true })] }, '/a.js', false],
  ['a style, where it has none', { frames: [] }, '/a.css', true],
  ['any script, where a tag of the HTML failed', { source: 'load', frames: [] }, '/a.js', true],
])('whether a fault is current after an update of %s', (_what, fields, name, isCurrent) => {
  const report = sampleReport(fields);
  const current = createCurrent(() => report);
  current.see(report, 1);
  current.update({ modules: [name], time: 2 });
  expect(current.has(report.id)).toBe(isCurrent);
});
