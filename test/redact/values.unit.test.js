import { expect, test } from 'vitest';
import { format } from '../../src/core/values/format.ts';
import { scrubDeep } from '../../src/redact/deep.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';

const scrubber = createScrubber({ keys: ['last name'] });

test.each([
  [['password', 'swordfish'], 'password [redacted]'],
  [['password', 'correct horse battery'], 'password [redacted]'],
  [['the token: %s', 'abc'], 'the token: [redacted]'],
  [['Could not refresh token:', 'Network Error'], 'Could not refresh token: [redacted]'],
  [['Unknown design token:', 'color.brand'], 'Unknown design token: [redacted]'],
  [['inputTokens', 1200], 'inputTokens 1200'],
  [[{ token: 'abc', cvv: 123 }], '{token: [redacted], cvv: [redacted]}'],
  [[{ cookies: { id: 'abc' } }], '{cookies: [redacted]}'],
  [[{ inputTokens: 1200, tokenType: 'Bearer' }], '{inputTokens: 1200, tokenType: "Bearer"}'],
  [[{ password: 'Password is required' }], '{password: [redacted]}'],
  [[{ password: 'pending' }], '{password: [redacted]}'],
  [['password:', 'lord of the rings'], 'password: [redacted]'],
  [['No token:', 'Request failed with status 401'], 'No token: [redacted]'],
  [[{ password: 'you must be joking' }], '{password: [redacted]}'],
  [[{ password: ['is too short', 'needs a digit'] }], '{password: [redacted]}'],
  [[{ password: ['is too short', 'swordfish'] }], '{password: [redacted]}'],
  [[{ password: { type: 'min', message: 'Too short' } }], '{password: [redacted]}'],
  [[{ password: { message: 'Too short', value: 'pond' } }], '{password: [redacted]}'],
  [[{ authorization: { code: 'c8f1' } }], '{authorization: [redacted]}'],
  [['Could not reset password:', { code: 'weak' }], 'Could not reset password: [redacted]'],
  [[{ credentials: 'include', pass: 'hunter2' }], '{credentials: "include", pass: [redacted]}'],
  [[{ token: 'expired', jwt: 'marmalade' }], '{token: "expired", jwt: [redacted]}'],
  [[{ access: 'lemon', refresh: 'tree' }], '{access: [redacted], refresh: [redacted]}'],
  [[{ type: 'auth/setPassword', payload: 'lemon' }], '{type: "auth/setPassword", payload: [redacted]}'],
  [
    [{ path: '/join/marmalade', params: { token: 'marmalade' } }],
    '{path: "/join/[redacted]", params: {token: [redacted]}}',
  ],
  [
    [{ pin: { lat: 1 }, access: 'admin', key: 'row-7', code: 'E404' }],
    '{pin: {lat: 1}, access: "admin", key: "row-7", code: "E404"}',
  ],
  [[{ getToken() {}, user: 7 }], '{getToken: [Function getToken], user: 7}'],
  [[{ lastName: 'Lovelace' }], '{lastName: [redacted]}'],
])('logging %j shows %j, and a second pass changes nothing', (args, message) => {
  const shown = format(args, scrubber);
  expect(shown.message).toBe(message);
  expect(scrubDeep(shown, scrubber)).toEqual(shown);
});

const KEYS =
  `twoFactorCode confirmationCode resetCode activationCode accessCode loginCode pinNumber pinConfirm passConfirm
  otpInput otpDigits csc cvn _csrf bearer privKey recoveryKey securityAnswer`.split(/\s+/);

test.each([
  ...KEYS.map((key) => [key, '182913']),
  ['cardInput', '4242 4242 42'],
  ['card', '424242'],
  ['number', '2223 0031 22'],
])('under %s, %j goes', (key, value) => {
  expect(format([{ [key]: value }], createScrubber(true)).message).toBe(`{${key}: [redacted]}`);
});

test.each([
  ['phoneNumber', '4155550123'],
  ['orderNumber', '400012345'],
  ['number', '40012'],
  ['sortKey', 'createdAtUTC'],
])('under %s, %j stays', (key, value) => {
  expect(format([{ [key]: value }], createScrubber(true)).message).toBe(`{${key}: "${value}"}`);
});

test('a value goes when its key is itself a known secret', () => {
  const knowing = createScrubber(true);
  knowing.learn({ secret: 'access_token' });
  expect(format([{ access_token: 'lemon' }], knowing).message).not.toContain('lemon');
});
