import { expect, test } from 'vitest';
import { headline, labels } from '../../src/report/describe.ts';
import { groupsOf } from '../../src/report/group.ts';
import { sampleReport } from '../support/sample.js';

const ISSUES = [
  { code: 'too_small', path: ['items', 0, 'quantity'], message: 'Too small' },
  { code: 'custom', path: [], message: 'Dates overlap' },
];

test('a JSON list of issues reads as one line for each, also after words that were logged with it', () => {
  const message = JSON.stringify(ISSUES, null, 2);
  expect(headline({ name: 'ZodError', message })).toBe('ZodError: items.0.quantity: Too small\nDates overlap');
  expect(headline({ name: 'ZodError', message: `Failed: ZodError: ${message}` })).toMatch(/^Failed: ZodError: items/);
});

test.each(['[{"id": 7}]', '[{"path": "a/b", "message": "x"}]', '[{"path": [], "mess… [cut]', '[]'])(
  'the message %s is no list of issues',
  (message) => expect(headline({ name: 'Error', message })).toBe(message),
);

test.each([
  [{ source: 'uncaught', current: true }, ['uncaught']],
  [{ source: 'uncaught', handled: true, current: true }, ['handled by the app']],
  [{ source: 'caught', caught: true }, ['caught', 'earlier']],
  [{ source: 'request', caught: true, current: true }, ['request', 'caught']],
])('a report with %j has the labels %j', (flags, expected) => {
  expect(labels(sampleReport(flags))).toEqual(expected);
});

test('an ordinary report leads a caught one of its group, unless only the caught one is current', () => {
  const caught = sampleReport({ id: 'caught', caught: true, current: true });
  const leadBeside = (current) => groupsOf([caught, sampleReport({ id: 'ordinary', current })])[0].lead.id;
  expect([leadBeside(true), leadBeside(false)]).toEqual(['ordinary', 'caught']);
});
