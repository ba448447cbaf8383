import { expect, test } from 'vitest';
import { mapComment } from '../../../src/blame/maps/find-map.ts';

/** Spelled apart, so that the tools that run this file take none of it for its own map. */
const withDirective = (script) => script.replaceAll('URL=', ['sourceMapping', 'URL='].join(''));

test.each([
  'go();\n//# URL=a.map',
  'go();//@ URL=a.map\n',
  'go("x");//#URL=a.map',
  '//#\t \u00a0\ufeff  URL=a.map \t\u00a0',
  '/*# URL=a.map */',
  '/*@URL=a.map*/\n',
  '/*#\n  URL=a.map\n*/',
  '/*# URL=a.map */ /* more */ // and more',
  "//# URL=a.map\n// it's the `end`\n/* really */",
  '//# URL=a.map\r//# debugId=1',
  '//# URL=a.map\u2028// more',
  '//# URL=a.map\u2029// more',
  '//# URL=old.map\n//# URL=a.map',
  '//# URL=a.map\nconst decoy = "//# URL=b.map";',
])('finds the map in %j', (script) => {
  expect(mapComment(withDirective(script))).toBe('a.map');
});

test('a URL may hold an apostrophe', () => {
  expect(mapComment(withDirective("go('x');\n//# URL=ada's.map"))).toBe("ada's.map");
});

test.each([
  'const a = "//# URL=a.map";',
  "const a = '//# URL=a.map'\n",
  'const a = "/*# URL=a.map */";',
  'const a = "/*# URL=a.map */ // more";',
  'const a = `\n//# URL=a.map\n`;',
  'const a = `\n//# URL=a.map\n// `',
  'const a = `\n//# URL=a.map\n`, b = `c`;',
  '//#\nURL=a.map',
  '// URL=a.map',
  '//# URL=a.map and more',
  '/*# URL=a.map',
])('finds none in %j', (script) => {
  expect(mapComment(withDirective(script))).toBeUndefined();
});

// Quadratic work on these would not end within the test's limit.
test.each([' ', '\n', 'a', '*/'])('gets through a megabyte of %j', (unit) => {
  const noise = unit.repeat(1e6 / unit.length);
  expect(mapComment(withDirective(`/*# URL=${noise} x y\n//# URL=a.map\n/*# URL=${noise} x y`))).toBe('a.map');
});
