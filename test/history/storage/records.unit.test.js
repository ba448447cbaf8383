import { expect, test } from 'vitest';
import { readJournal } from '../../../src/history/storage/records.ts';

test("React's stack in an earlier release's journal becomes a join", () => {
  const ownerStack = '    at Rows (http://shop.test/rows.js:4:9)';
  const trouble = { level: 'error', source: 'console.error', name: 'Error', message: 'no key', stack: '', ownerStack };
  const { drafts } = readJournal(JSON.stringify({ changes: [], occurrences: [{ trouble, count: 1 }], bundles: [] }));
  expect(drafts[0].capture.joins).toEqual([{ via: 'React owner', stack: ownerStack, isAhead: true }]);
});
