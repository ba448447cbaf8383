import { expect, test } from 'vitest';
import { moduleHeadings } from '../../../src/blame/maps/bundled-modules.ts';

const mapOf = (...urls) => [{ sources: urls.map((url) => ({ url })) }];
const LINES = ['  // node_modules/depth/index.js', 'check();', '//#region src/main.ts', 'draw(); // a.js'];

test("finds the comments that head esbuild's and Rolldown's modules", () => {
  expect(moduleHeadings(LINES, mapOf('check.js', 'http://shop.test/src/main.ts'))).toEqual([
    [0, 'node_modules/depth/index.js'],
    [2, 'src/main.ts'],
  ]);
});

test("takes none that came with a library into another bundler's output", () => {
  expect(moduleHeadings(LINES, mapOf('node_modules/ui/src/main.ts', 'src/app.ts'))).toEqual([]);
  expect(moduleHeadings(LINES, mapOf('src/app.ts', 'node_modules/ui/src/main.ts'))).toEqual([]);
});
