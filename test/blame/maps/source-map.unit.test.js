import { encodedMappings, FlattenMap, TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { originalAt, readMap } from '../../../src/blame/maps/source-map.ts';
import { fc, holds } from '../../support/property.js';

const read = (map) =>
  readMap(JSON.stringify({ version: 3, names: [], sources: ['a.ts'], ...map }), 'http://shop.test/out/a.js.map');
const place = (original) => original && [original.source.url.split('/').at(-1), original.line, original.column];
const encode = (mappings) => encodedMappings(new TraceMap({ version: 3, names: [], sources: [], mappings }));

/** What a well-known reader gives. */
function reference(map, line, column) {
  const [, source, ...position] = traceSegment(map, line, column) ?? [];
  return source === undefined ? undefined : [map.sources[source].split('/').at(-1), ...position.slice(0, 2)];
}

test.each([false, true])("agrees with trace-mapping all over a bundler's long map (minified: %s)", async (minify) => {
  const source = Array.from(
    { length: 3000 },
    (_, n) => `export function price${n}(cart: Cart) {\n  return cart.items[${n}].price;\n}`,
  ).join('\n');
  const { code, map } = esbuild.transformSync(source, { loader: 'ts', sourcefile: 'a.ts', sourcemap: true, minify });
  const [ours, theirs, lines] = [await readMap(map, ''), new TraceMap(map), code.split('\n')];
  holds(fc.nat(lines.length - 2), fc.nat(1e6), (line, far) => {
    const column = far % (lines[line].length + 2);
    expect(place(originalAt(ours, line, column))).toEqual(reference(theirs, line, column));
  });
});

test('agrees with it on index maps, unsorted lines and segments with no source', async () => {
  const segment = fc.oneof(fc.tuple(fc.nat(40)), fc.tuple(fc.nat(40), fc.nat(1), fc.nat(5000), fc.nat(90)));
  const line = fc.uniqueArray(segment, { selector: ([column]) => column, maxLength: 6 });
  const plain = fc
    .array(line, { maxLength: 3 })
    .map((lines) => ({ version: 3, names: [], sources: ['a.ts', 'b.ts'], mappings: encode(lines) }));
  for (const maps of fc.sample(fc.array(plain, { maxLength: 3 }), { seed: 1995, numRuns: 100 })) {
    const index = { version: 3, sections: maps.map((map, at) => ({ offset: { line: at * 4, column: at * 3 }, map })) };
    const ours = await read(index);
    const flat = FlattenMap(index, '');
    const theirs = new TraceMap({ version: 3, names: [], sources: flat.sources, mappings: encodedMappings(flat) });
    for (let at = 0; at < 12 * 45; at += 7) {
      const position = [Math.floor(at / 45), at % 45];
      expect(place(originalAt(ours, ...position))).toEqual(reference(theirs, ...position));
    }
  }
});

test.each([
  ['a negative line', { mappings: 'AALA' }],
  ['a negative column', { mappings: 'AAAL' }],
  ['a source that is not listed', { mappings: 'ACAA' }],
  ['a null source', { mappings: 'AAAA', sources: [null] }],
  ['too few fields', { mappings: 'AA' }],
  ['no list of sources', { mappings: 'AAAA', sources: 7 }],
  ['mappings that are no text', { mappings: [[0]] }],
  ['sections that are no sections', { sections: [null, { map: {} }] }],
])('%s gives no position, and no error', async (_fault, map) => {
  expect(originalAt(await read(map), 0, 0)).toBeUndefined();
});

test.each([
  ['', '../src/a.ts', 'http://shop.test/src/a.ts'],
  ['/src', 'a.ts', 'http://shop.test/src/a.ts'],
  ['https://cdn.test/src/', 'a.ts', 'https://cdn.test/src/a.ts'],
  ['C:\\shop\\', 'src\\a.ts', 'C:\\shop/src\\a.ts'],
  ['/src', 'webpack://@pond/shop/./a.ts', 'webpack://@pond/shop/./a.ts'],
])('under the sourceRoot %j, %j is %j', async (sourceRoot, source, url) => {
  expect(originalAt(await read({ sourceRoot, sources: [source], mappings: 'AAAA' }), 0, 0).source.url).toBe(url);
});

test("a position ahead of its line's first segment can take that one", async () => {
  const map = await read({ mappings: encode([[[0, 0, 0, 0]], [[18, 0, 7, 4]]]) });
  expect([originalAt(map, 1, 8), place(originalAt(map, 1, 8, true))]).toEqual([undefined, ['a.ts', 7, 4]]);
});
