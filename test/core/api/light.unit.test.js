import { afterEach, expect, test } from 'vitest';
import { complaints } from '../../../src/core/api/complaints.ts';
import { confess, croak } from '../../../src/core/api/light.ts';
import { shared } from '../../../src/core/shared.ts';

afterEach(() => {
  shared().reporter = undefined;
});

test.each([croak, confess])('a value after a secret key is masked while a reporter listens', (raise) => {
  shared().reporter = { isListening: () => true, ...complaints };
  expect(() => raise('password', 'swordfish')).toThrow(/^password \[redacted\]$/);
});

test.each([
  ['no reporter', undefined],
  ['a reporter of an older release', { isListening: () => true }],
])('with %s the arguments are joined as they are', (_which, reporter) => {
  shared().reporter = reporter;
  expect(() => croak('password', 'swordfish')).toThrow(/^password swordfish$/);
});
