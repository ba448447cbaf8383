import { expect, test } from 'vitest';
import { defaultConfig, reconfigured } from '../../src/options/config.ts';
import { redactCode, redactName } from '../../src/redact/code.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';
import { learnEnvironment } from '../../src/server/secrets.ts';
import { fc, holds } from '../support/property.js';

function knowing(data, around) {
  const scrubber = createScrubber(true);
  scrubber.learn(data, around);
  return scrubber;
}

const SPELLINGS = [
  (secret) => secret,
  (secret) => JSON.stringify([secret]),
  (secret) => encodeURIComponent(secret),
  (secret) => String(new URLSearchParams({ senha: secret })),
];

test('a known secret goes in each spelling, whatever marks it holds', () => {
  const marks = fc.stringMatching(/^[ -~]{0,8}$/);
  holds(marks, fc.constantFrom(...SPELLINGS), (between, spell) => {
    const password = `lemon${between}tree`;
    expect(knowing({ password }).text(`Wrong login with ${spell(password)}!`)).not.toMatch(/lemon|tree/);
  });
});

test.each(['a', 'an', 'ann'])('a known secret goes from base64, after the user %j', (user) => {
  const shown = knowing({ password: 'lemon tree house' }).text(btoa(`${user}:lemon tree house`));
  expect(shown).toMatch(/^.{0,8}\[redacted\].{0,5}$/);
});

test.each([
  `Unexpected token 'm', "marmalade-"... is not valid JSON`,
  `Unexpected token 'm', ..."r":"ann", marmalade-"... is not valid JSON`,
  'JSON Parse error: Unexpected identifier "marmalade"',
])("the engine's quote of a part goes from %j", (message) => {
  expect(knowing({ password: 'marmalade-on-toast' }).text(message)).toMatch(/Unexpected \w+ \[redacted\]/);
  expect(knowing({ password: 'something else' }).text(message)).toBe(message);
});

test('learns by key, through lists and JSON in strings, and leaves the rest', () => {
  const state = JSON.stringify({ auth: JSON.stringify({ user: 'lovelace', tokens: ['marmalade'] }) });
  const { text } = knowing({ 'persist:root': state, Authorization: 'Bearer treacle', theme: 'solarized' });
  expect(text('lovelace marmalade treacle solarized')).toBe('lovelace [redacted] [redacted] solarized');
});

test('learns by the outer key and by sibling keys', () => {
  const { text } = knowing({
    auth: '{"access":"marmalade","refresh":"treacle"}',
    credentials: { username: 'lovelace', proof: 'custard' },
  });
  expect(text('marmalade treacle lovelace custard')).toBe('[redacted] [redacted] lovelace [redacted]');
});

test("learns neither a visitor's choice of cookies, nor a server's folders and settings", () => {
  const scrubber = knowing({ cookies: 'accepted' });
  const settings = { PWD: '/home/ann/shop', OLDPWD: '/home/ann', COOKIE_SAMESITE: 'strict', JWT_ISSUER: 'localhost' };
  learnEnvironment(scrubber, { ...settings, MYSQL_PWD: 'treacle' });
  const message = 'accepted /home/ann/shop/a.js strict localhost';
  expect(scrubber.text(`${message} treacle`)).toBe(`${message} [redacted]`);
});

test('learns a code only where it goes to sign in', () => {
  expect(knowing({ code: '482913' }, '/2fa/verify').text('482913')).toBe('[redacted]');
  expect(knowing({ code: '482913' }, '/products').text('482913')).toBe('482913');
});

test.each(['a', 'cart', 'password', 'undefined', 'redact'])('the password %j leaves a message readable', (password) => {
  const message = 'a cart has an undefined password and a [redacted] note';
  expect(knowing({ password }).text(message)).toBe(message);
});

test('keeps the latest 200 secrets, across a change of options', () => {
  const config = defaultConfig();
  for (let count = 0; count <= 200; count++) config.scrubber.learn({ token: `lemon-${count}-tree` });
  const { scrubber } = reconfigured(config, { redact: { keys: ['tax id'] } });
  expect(scrubber.text('lemon-0-tree lemon-1-tree')).toBe('lemon-0-tree [redacted]');
});

test('in code, a known secret goes from literals, and names and files stay', () => {
  const scrubber = knowing({ password: 'checkout' });
  expect(redactCode(`checkout(ann, 'checkout');`, scrubber)).toBe(`checkout(ann, '[redacted]');`);
  expect(redactName('src/checkout.ts', scrubber, 99)).toBe('src/checkout.ts');
  expect(redactName('/page.html?p=checkout', scrubber, 99)).toBe('/page.html?p=[redacted]');
});
