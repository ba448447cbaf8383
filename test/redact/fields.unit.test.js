import * as valibot from 'valibot';
import { beforeEach, describe, expect, test } from 'vitest';
import { shared } from '../../src/core/shared.ts';
import { activeArguments } from '../../src/core/values/arguments.ts';
import { fromThrown } from '../../src/core/values/describe.ts';
import { format } from '../../src/core/values/format.ts';
import { defaultConfig } from '../../src/options/config.ts';
import { scrubDeep } from '../../src/redact/deep.ts';
import { NO_REDACTION } from '../../src/redact/scrubber.ts';

const config = defaultConfig();
const { scrubber } = config;
beforeEach(() => scrubber.known.secrets.clear());

/** What each validator says of a field, and of the value that it was given. */
const VALIDATORS = {
  Yup: (path, value) => ({
    value: { [path]: value },
    inner: [{ value, path, params: { value, originalValue: value } }],
  }),
  FastAPI: (field, input) => ({ detail: [{ type: 'string_too_short', loc: ['body', field], input }] }),
  'express-validator': (path, value) => ({ errors: [{ type: 'field', value, path, location: 'body' }] }),
  Joi: (key, value) => ({ details: [{ path: [key], context: { limit: 8, value, label: key, key } }] }),
  'class-validator': (property, value) => [{ target: { [property]: value }, value, property, children: [] }],
  ajv: (field, data) => [{ instancePath: `/${field}`, keyword: 'minLength', data }],
  valibot: (key, input) => ({ input, received: `"${input}"`, path: [{ input: { [key]: input }, key, value: input }] }),
  zod: (field, input) => ({ issues: [{ code: 'too_small', input, path: ['user', field] }] }),
  Mongoose: (path, value) => ({ [path]: { properties: { path, value }, kind: 'minlength', path, value } }),
  Spring: (field, rejectedValue) => ({ errors: [{ objectName: 'user', field, rejectedValue }] }),
  'JSON:API': (field, value) => ({ errors: [{ source: { pointer: `/data/attributes/${field}` }, meta: { value } }] }),
};

function reversed(value) {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(reversed);
  return Object.fromEntries(
    Object.entries(value)
      .map(([key, item]) => [key, reversed(item)])
      .reverse(),
  );
}

const ROUTES = {
  'a logged object': (problem, said) => format([said, problem], scrubber),
  'a thrown error': (problem, said) => fromThrown(Object.assign(new Error(said), problem), 'error', 'test', config),
  'a cause': (problem, said) => fromThrown(new Error(said, { cause: problem }), 'error', 'test', config),
  JSON: (problem, said) => scrubber.text(`${JSON.stringify(said)} ${JSON.stringify(problem, null, 2)}`),
  'JSON in JSON': (problem) => scrubber.text(JSON.stringify({ body: JSON.stringify(problem) })),
  'an import': (problem, said) => scrubDeep(format([said, problem], NO_REDACTION), scrubber),
};

describe.each(Object.entries(VALIDATORS))('%s', (_name, validate) => {
  test.each(Object.entries(ROUTES))('in %s loses a typed password, with the keys in either order', (_route, send) => {
    for (const typed of ['swordfish', 'lord of the swordfish', 'a}"b swordfish']) {
      const problem = validate('password', typed);
      for (const ordered of [problem, reversed(problem)]) {
        const sent = send(ordered, `Cannot use ${typed} here`);
        expect(JSON.stringify(sent)).not.toContain('swordfish');
      }
    }
  });

  test('keeps the value of any other field', () => {
    const problem = validate('city', 'Oslo');
    expect(format([problem], scrubber)).toEqual(format([problem], NO_REDACTION));
    const json = JSON.stringify([validate('password', 'swordfish'), problem]);
    expect(scrubber.text(json)).toContain(JSON.stringify(problem));
  });
});

test("valibot's own error loses the password, though its message names no field and its path lies too deep to copy", () => {
  const schema = valibot.object({ password: valibot.pipe(valibot.string(), valibot.regex(/\d/)) });
  const error = new valibot.ValiError(valibot.safeParse(schema, { password: 'swordfish' }).issues);
  expect(error.message).toContain('swordfish');
  expect(JSON.stringify(fromThrown(error, 'error', 'test', config))).not.toContain('swordfish');
});

test('masks a value whose name was cut off', () => {
  const { message } = format([{ value: 'swordfish', log: 'x'.repeat(20_000), path: 'password' }], scrubber);
  expect(message).not.toContain('swordfish');
});

test('masks a repeat of a few characters only in quotes', () => {
  const { message } = format(['"one" is not a good one', { path: 'password', value: 'one' }], scrubber);
  expect(message).toBe('"[redacted]" is not a good one {path: "password", value: [redacted]}');
});

test('masks a traced argument that the one before it names', () => {
  shared().calls.push({ target: (_field, _typed) => {}, args: ['password', 'swordfish'] });
  expect(activeArguments(config)).toEqual(['"password", [redacted]']);
  shared().calls.pop();
});
