// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are lines of source code
import { expect, test } from 'vitest';
import { redactCode } from '../../src/redact/code.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';

test.each([
  ['headers.Authorization = `Bearer ${session().token}`;', 'headers.Authorization = `Bearer ${session().token}`;'],
  ['const password = `lemon${year}tree`;', 'const password = `[redacted]${year}[redacted]`;'],
])("in %s only the template's own text can be a secret", (code, expected) => {
  expect(redactCode(code, createScrubber(true))).toBe(expected);
});
