import { expect, test } from 'vitest';
import { inSlice, limited } from '../../../src/history/mapping/pace.ts';

test('long work lets other tasks run, and keeps its order', async () => {
  const order = [];
  setTimeout(() => order.push('page'));
  const work = (name) => () => {
    for (const end = Date.now() + 25; Date.now() < end; );
    order.push(name);
  };
  await Promise.all(['a', 'b', 'c', 'd'].map((name) => inSlice(work(name))));
  expect(order.filter((name) => name !== 'page')).toEqual(['a', 'b', 'c', 'd']);
  expect(order.slice(0, -1)).toContain('page');
});

test('a task that never ends holds up only its own place, and one that fails gives its place up', async () => {
  const whenFree = limited(2);
  const started = [];
  const task = (name, result) => whenFree(() => started.push(name) && result());
  task('stuck', () => new Promise(() => {}));
  await Promise.allSettled([task('failing', () => Promise.reject(new Error('no map'))), task('next', async () => {})]);
  expect(started).toEqual(['stuck', 'failing', 'next']);
});
