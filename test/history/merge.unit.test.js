import { expect, test } from 'vitest';
import { merge } from '../../src/history/merge.ts';
import { sampleFrame, sampleReport } from '../support/sample.js';

const seenAt = (lastSeen, frame) => sampleReport({ lastSeen, frames: [sampleFrame(frame)], blame: sampleFrame(frame) });

test.each([
  ['has none keeps those that are known', {}, 'id: 1'],
  ['has its own replaces them', { args: 'id: 2' }, 'id: 2'],
  ['came by another stack takes none of them', { line: 99 }, undefined],
])('as to arguments, a repeat that %s', (_name, frame, args) => {
  const { blame, frames, lastSeen } = merge(seenAt(1, { args: 'id: 1' }), seenAt(2, frame));
  expect([blame.args, frames[0].args, lastSeen]).toEqual([args, args, 2]);
});
