import { expect, test } from 'vitest';
import { printed } from '../../src/rewrite/runtime/print.ts';

const copy = (value) =>
  typeof value === 'object'
    ? { label: value.constructor.name, entries: Object.entries(value).map(([key, item]) => [key, copy(item)]) }
    : JSON.stringify(value);
const ID = '9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d';

test.each([
  [{ id: 7, tags: ['a'] }, '{id: 7, tags: ["a"]}'],
  [
    { id: ID, postId: ID, likes: 3, author: { name: 'Ada', email: 'ada@example.com' } },
    '{id: "9b1deb4d-…cb6d", postId: "9b1deb4d-…cb6d", likes: 3, author: {name: "Ada", email: …}}',
  ],
  [
    Array.from({ length: 9 }, (_, id) => ({ id, title: 'Feeding koi' })),
    '[{id: 0, title: "Feeding koi"}, {id: 1, title: "Feeding koi"}, …]',
  ],
])('%j reads %s', (value, text) => {
  expect(printed(copy(value), 64)).toBe(text);
});
