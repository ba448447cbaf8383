import { expect, test } from 'vitest';
import { projectRoot } from '../../../src/blame/maps/project-root.ts';

test.each([
  ['/home/ada/shop/src/a.js', '"./src/a.js"(module) {}, "./a.js"(module) {}', '/home/ada/shop'],
  ['C:/shop/app/page.js', '"[project]/app/page.js [app-client] (ecmascript)"', 'C:/shop'],
  ['/home/ada/shop/app/page.js', 'webpack-internal:///(app-pages-browser)/./app/page.js', '/home/ada/shop'],
  ['/home/ada/shop/src/a.js', '"../src/a.js"', undefined],
  ['/home/ada/shop/src/a.js', 'no names of modules', undefined],
  ['/src/a.js', '"./src/a.js"', undefined],
])('%s, in a script that holds %j, lies in %s', (path, script, root) => {
  expect(projectRoot(path, script)).toBe(root);
});
