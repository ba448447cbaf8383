import { expect, test } from 'vitest';
import { DEFAULTS } from '../../src/options/options.ts';
import { withOptions } from '../../src/options/validate.ts';

test.each([
  [{ carplevel: 1 }, /unknown option "carplevel".*carpLevel/],
  [{ carpLevel: -1 }, /"carpLevel" must be a whole number from 0 up/],
  [{ maxReports: 0 }, /"maxReports" must be a whole number from 1 up/],
  [{ library: 'vendor' }, /"library" must be an array/],
  [{ console: ['shout'] }, /"console" must be an array of error, warn/],
  [{ overlay: 'no' }, /"overlay" must be true or false/],
  [{ trusts: { a: [1] } }, /"trusts" must be/],
  [{ redact: { key: [] } }, /"redact" must be true, false or \{ keys, patterns \}/],
  [{ carpout: 7 }, /"carpout" must be a function, a WritableStream, a URL/],
  [null, /options must be an object/],
])('%j is refused with what is allowed', (options, message) => {
  expect(() => withOptions(DEFAULTS, options)).toThrow(message);
});

test('undefined puts the default back, and the rest is kept', () => {
  const changed = withOptions(DEFAULTS, { carpLevel: 2, name: 'shop' });
  expect(withOptions(changed, { carpLevel: undefined })).toEqual({ ...DEFAULTS, name: 'shop' });
});
