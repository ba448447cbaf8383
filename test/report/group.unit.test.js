import { expect, test } from 'vitest';
import { groupOf, shapeOf } from '../../src/report/group.ts';
import { inEvictionOrder } from '../../src/report/order.ts';
import { sampleFrame, sampleReport } from '../support/sample.js';

test.each([
  ['Order 1001 has no price', 'Order 7 has no price'],
  ['Total is -12.50 EUR', 'Total is 3 EUR'],
  [
    'Job 3f2b8c1e-9a4d-4e6f-b1c2-abcdefabcdef failed at 2026-12-22T04:16:28.120Z',
    'Job abcdefab-cdef-4abc-9def-0123456789ab failed at 2025-01-02T00:00:00.000Z',
  ],
  ['Due Tue Dec 22 2026 04:16:28 GMT+0000', 'Due Mon Jan 05 2027 11:00:00 GMT+0100'],
  ['Due 22 December 2026', 'Due 5 May 2027'],
  ['Due 12/22/2026, 4:16:28 AM', 'Due 1/5/2027, 11:00:00 PM'],
  ['Missing translation "cart title"', 'Missing translation "menu"'],
  ["Can't find 'a', so it isn't shown", "Can't find 'b c', so it isn't shown"],
  ['Missing key: cart.title', 'Missing key: menu.items.open'],
  ['Missing translation: cart.title', 'Missing translation: welcome'],
  ['No key addToCart here', 'No key sign-in here'],
  ['No key nav:home here', 'No key ‘log in’ here'],
  ['1 item left', '2 items left'],
  ['Due 3 March', 'Due 4 April'],
  ['Due GMT+0100 (Central European Standard Time)', 'Due GMT+0200 (Central European Summer Time)'],
  ['GET https://shop.test/a?b=c failed', 'GET /orders failed'],
  ['No rows for [1, 2, 3]', 'No rows for [9]'],
  ['No user ada@shop.test', 'No user bob@pond.test'],
])('%j and %j have one shape', (a, b) => {
  expect(shapeOf(a)).toBe(shapeOf(b));
});

test.each([
  ['Order 7 has no price', 'Order 7 has no name'],
  ["Can't save, and won't retry", "Can't load, and won't retry"],
  ['Stock is low.', 'Price is low.'],
  ['Warning: offline', 'Warning: slow'],
  ['Cannot save: the disk is full', 'Cannot save: the disk is locked'],
  ['Caught TypeError', 'Caught RangeError'],
  ['May fail', 'Will fail'],
])('%j and %j do not', (a, b) => {
  expect(shapeOf(a)).not.toBe(shapeOf(b));
});

const at = (line, code, more = {}) =>
  sampleFrame({ line, excerpt: { start: line - 1, lines: ['above', code], mark: 1, ...more } });
const groupAt = (blame, more) => groupOf(sampleReport({ blame, ...more }));

test('a group outlives lines added above it, and a formatter', () => {
  expect(groupAt(at(40, `\t\tthrow  new Error( "low" )`))).toBe(groupAt(at(12, `  throw new Error('low');`)));
  expect(groupAt(at(12, 'a()'), { level: 'fatal' })).toBe(groupAt(at(12, 'a()'), { level: 'error' }));
});

test.each([
  ['rows.map(row => row.price)', 'rows.map((row) => row.price);'],
  [`save({ 'id': 1, })`, 'save({ id: 1 })'],
  ['const late = new Date > due', 'const late = (new Date() > due)'],
  [';[a, b] = split()', '[a, b] = split();'],
  ['if (late) { warn() }\r', 'if (late) { warn(); }'],
])('%j and %j are one line to a group', (a, b) => {
  expect(groupAt(at(3, a))).toBe(groupAt(at(3, b)));
});

test('another line, an equal line further on, another file, name or class of level is another group', () => {
  const groups = [
    groupAt(at(12, 'a()')),
    groupAt(at(12, 'b()')),
    groupAt(at(30, 'a()', { ordinal: 1 })),
    groupAt({ ...at(12, 'a()'), file: 'src/other.ts' }),
    groupAt(at(12, 'a()'), { name: 'TypeError' }),
    groupAt(at(12, 'a()'), { level: 'error' }),
    groupAt(sampleFrame({ line: 1 })),
    groupAt(sampleFrame({ line: 2 })),
  ];
  expect(new Set(groups).size).toBe(groups.length);
});

test('stored mutes refer to groups, so the recipe stays', () => {
  expect(groupAt(at(12, `warn('low');`), { message: 'Order 7 is "late"' })).toBe('g1ht0mox1kul0ma');
});

test('eviction thins the largest group, oldest first, and only then goes by level', () => {
  const items = 'a1 b1 b2 b3 c1 c2 d1'
    .split(' ')
    .map((name, lastSeen) => ({ name, group: name[0], level: name === 'd1' ? 'warning' : 'fatal', lastSeen }));
  expect(
    inEvictionOrder(items)
      .map(({ name }) => name)
      .join(' '),
  ).toBe('b1 b2 c1 d1 a1 b3 c2');
});
