import { expect, test } from 'vitest';
import { redactCode } from '../../src/redact/code.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';
import { fc, holds } from '../support/property.js';

const { text } = createScrubber(true);
const code = (source) => redactCode(source, createScrubber(true));

const KEYS = [
  'password',
  'passwd',
  'cc number',
  'cc exp',
  'ccv',
  'cvv',
  'secret',
  'token',
  'authorization',
  'cookie',
  'api key',
];
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const SPELLINGS = [
  (words) => words.join('_'),
  (words) => words.join('-').toUpperCase(),
  (words) => words.map(capital).join(''),
];
const key = fc
  .tuple(
    fc.constantFrom('', 'x', 'user', 'old'),
    fc.constantFrom(...KEYS),
    fc.constantFrom('', 'value', '2'),
    fc.constantFrom(...SPELLINGS),
  )
  .map(([before, stem, after, spell]) => spell(`${before} ${stem} ${after}`.trim().split(' ')));
const secret = fc.stringMatching(/^[A-Za-z0-9!*+/._~-]{4,20}$/).map((rest) => `Zq9${rest}`);

const NOTATIONS = [
  (key, value) => `${key}=${value}`,
  (key, value) => `failed with ${key}: ${value}`,
  (key, value) => `{ ${key}: 'a b ${value}' }`,
  (key, value) => JSON.stringify({ headers: { [key]: `a"b ${value}` } }, null, 2),
  (key, value) => JSON.stringify(JSON.stringify({ [key]: `a"b ${value}`, more: 1 })),
  (key, value) => JSON.stringify({ [key]: ['a]', { inner: value }] }),
  (key, value) => JSON.stringify([[key, value]]),
  (key, value) => `http://h/?a=1&${key}=${value}&b=2`,
  (key, value) => JSON.stringify({ name: key, value }),
  (key, value) => encodeURIComponent(`{"${key}":"`) + value,
  (key, value) => `{&quot;${key}&quot;:&quot;${value}&quot;}`,
  (key, value) => `${key}[]=${value}`,
  (key, value) => `<${key}>${value}</${key}>`,
  (key, value) => `<meta name="${key}" content="${value}">`,
  (key, value) => `http://h/#${key}=${value}`,
  (key, value) => `http://h/?next=${encodeURIComponent(`/x?${key}=`)}${value}`,
];

test('removes the value of a secret key in any spelling and notation, and a second pass changes nothing', () => {
  holds(key, secret, fc.constantFrom(...NOTATIONS), (key, value, write) => {
    const redacted = text(write(key, value));
    expect(redacted).not.toContain(value.slice(0, 5));
    expect(redacted).not.toContain(value.slice(-5));
    expect(text(redacted)).toBe(redacted);
  });
});

function withCheckDigit(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, index) => total + (index % 2 ? Number(digit) : [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][digit]), 0);
  return digits + ((10 - (sum % 10)) % 10);
}
const card = fc.stringMatching(/^(4\d{14}|5[1-5]\d{13}|3[47]\d{12}|6011\d{11})$/).map(withCheckDigit);

test('removes card numbers, with spaces or dashes, and keeps those that fail the Luhn check', () => {
  holds(card, fc.constantFrom('', ' ', '-'), (digits, gap) => {
    expect(text(`paid by ${digits.match(/.{1,4}/g).join(gap)} 12/29`)).toBe('paid by [redacted] 12/29');
    const wrong = digits.slice(0, -1) + ((Number(digits.at(-1)) + 1) % 10);
    expect(text(wrong)).toBe(wrong);
  });
});

test.each([
  ['sent Bearer abc.DEF-123 today', 'sent Bearer [redacted] today'],
  ['Authorization: Basic dXNlcjpwYXNz\nAccept: */*', 'Authorization: [redacted]\nAccept: */*'],
  ['Authorization: Token 9944b0', 'Authorization: [redacted]'],
  ['password=author1984 Bearer authXk2', 'password=[redacted]'],
  ['postgres://u:pa#ss@db n=4111+1111+1111+1111', 'postgres://[redacted]@db n=[redacted]'],
  ['token: abc user: ada', 'token: [redacted]'],
  ['Cookie: a=1; b=2', 'Cookie: [redacted]'],
  ['got eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl back', 'got [redacted] back'],
  ['postgres://ada:p@ss@db/shop', 'postgres://[redacted]@db/shop'],
  ['/map?key=AIza123&zoom=2&X-Amz-Signature=9f', '/map?key=[redacted]&zoom=2&X-Amz-Signature=[redacted]'],
  [
    'a\n-----BEGIN RSA PRIVATE KEY-----\nMIIB\n-----END RSA PRIVATE KEY-----\nb',
    'a\n[redacted]\n[redacted]\n[redacted]\nb',
  ],
])('%j becomes %j', (before, after) => {
  expect(text(before)).toBe(after);
});

test.each([
  `Unexpected token '<', "<!doctype "... is not valid JSON`,
  'Unexpected token: punc (})',
  'Invalid or unexpected token',
  'token: expired',
  'AuthorizationError: you may not. TokenExpiredError: jwt expired',
  'Too many in {max_tokens: 4096} at /list?sort_key=name',
  '{"type":"password","label":"Your word"}',
  'Bearer token is missing',
  'The password must be 8 characters',
  '{"hasToken": true, "password": null, "tokenizer": "bpe", "secretary": "Ada", "accView": 1}',
  'at src/token.ts:12:3',
  'https://unpkg.com/@vue/shared@3.5.0/x.js?code=404&keyboard=us',
  '2026-12-21T15:17:40.000Z 20261221151740 order 1234567890123456789',
])('keeps %j readable', (diagnostic) => {
  expect(text(diagnostic)).toBe(diagnostic);
});

test('keeps timestamps, UUIDs, hashes and fractions', () => {
  const time = fc.integer({ min: 1e12, max: 2.1e12 });
  const ordinary = fc.oneof(
    time,
    time.map((ms) => ms * 1000),
    fc.uuid(),
    fc.stringMatching(/^[0-9a-f]{40}$/),
    fc.double(),
  );
  holds(ordinary, (value) => expect(text(`id ${value}.`)).toBe(`id ${value}.`));
});

test('redacts before it cuts, wherever the cut falls', () => {
  holds(fc.integer({ min: 15_950, max: 16_010 }), fc.constantFrom(0, 50_000), (offset, tail) => {
    const kept = text(`${'x'.repeat(offset)} 4242 4242 4242 4242 ${'y'.repeat(100 + tail)}`);
    expect(kept).not.toContain('42');
    expect(kept).toMatch(/\[cut\]$/);
    expect(kept.length).toBeLessThanOrEqual(16_000);
  });
});

test('in code, removes literals and keeps names and lines', () => {
  const source = [
    `const password: string = 'hunter2';`,
    'const token = await login(user, password);',
    `headers.set('Authorization', 'Basic hunter2');`,
    `throw new Error('bad password=hunter2'); // secret: hunter2`,
    `const API_KEY = window.KEY || 'hunter2';`,
    `login({ password: { value: 'hunter2' } });`,
    `log('token: ' + token, 'sent');`,
  ];
  expect(code(source.join('\n')).split('\n')).toEqual(
    source.map((line) => line.replace(/(Basic )?hunter2/g, '[redacted]')),
  );
});

test('takes more keys and patterns, and can be turned off', () => {
  const more = createScrubber({ keys: ['tax id'], patterns: [/sk_\w+/, 'a.b'] });
  expect(more.text('sk_live a.b axb ?taxId=1&token=2')).toBe(
    '[redacted] [redacted] axb ?taxId=[redacted]&token=[redacted]',
  );
  expect(createScrubber({ keys: ['pin'] }).text('userPin=1&PIN_CODE=2&shipping=3')).toBe(
    'userPin=[redacted]&PIN_CODE=[redacted]&shipping=3',
  );
  expect(createScrubber(false).text('token=2')).toBe('token=2');
});

// Quadratic work on these would not end within the test's limit.
test.each([
  '9f',
  '4 ',
  'token',
  'token="',
  'eyJ',
  '://',
  '\\',
  'secret:[',
  '-----BEGIN ',
  '?a',
  'tokenType:',
  'tokenType:[',
  'auth:{',
  'sk-',
  'token ',
  'authorization: a ',
  'tokenType:"',
  'tokens=["',
  'token a b ',
  'token" a="',
  'M1.',
  'got ',
  '/reset/',
  'password: a b ',
  'name:"token",value:[',
  'name:token value=a ',
  '/#aaaaaaaaaaa',
  'password got "',
  'tokens:["a",',
  'a="b',
  '?a=',
  'a>',
  'a:\\"',
  '4242 ',
  'token:null,',
  '"password":1 ',
])('gets through a quarter megabyte of %j', (unit) => {
  const noise = unit.repeat(250_000 / unit.length);
  expect(text(noise, 2e6).length).toBeGreaterThan(0);
  expect(code(noise.slice(0, 100_000)).length).toBeGreaterThan(0);
});
