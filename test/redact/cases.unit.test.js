import { expect, test } from 'vitest';
import { redactCode } from '../../src/redact/code.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';
import { fc, holds } from '../support/property.js';
import { fill, SECRETS, UNCHANGED } from './cases.js';

const { text } = createScrubber(true);
const code = (source) => redactCode(source, createScrubber(true));
const seed = fc.integer({ min: 1, max: 2 ** 30 });

test.each(UNCHANGED)('keeps %j as it is', (diagnostic) => {
  expect(text(diagnostic)).toBe(diagnostic);
});

test.each(SECRETS)('removes the secret from %j, and keeps the word before it', (template) => {
  const [opening] = /^\W*\w+/.exec(template);
  holds(seed, (seed) => {
    const filled = fill(template, seed);
    const redacted = text(filled.text);
    for (const secret of filled.secrets) expect(redacted).not.toContain(secret);
    expect(redacted.slice(0, opening.length)).toBe(opening);
  });
});

test.each([
  ['sent Basic {a30}== to the proxy', 'sent Basic [redacted] to the proxy'],
  ['Authorization: Bearer {a30} was refused', 'Authorization: [redacted]'],
  ['secret: keyboard cat, resave: false', 'secret: [redacted]'],
  ['JWT_SECRET: Open Sesame', 'JWT_SECRET: [redacted]'],
  ['passphrase: correct horse battery staple\nuser: ada', 'passphrase: [redacted]\nuser: ada'],
  ['checkPassword: swordfish', 'checkPassword: [redacted]'],
  ['password: dragon does not match', 'password: [redacted]'],
  ['password: letmein failed', 'password: [redacted]'],
  ['password: gone fishing', 'password: [redacted]'],
  ['{"token":"golden unicorn"}', '{"token":"[redacted]"}'],
  ['{"password":"!@#"}', '{"password":"[redacted]"}'],
  ['apiKey: DEMOKEY', 'apiKey: [redacted]'],
  ['secret: mysecret is wrong', 'secret: [redacted]'],
  ['secret: changeme must be replaced', 'secret: [redacted]'],
  ['token: swordfish for ada', 'token: [redacted]'],
  ['password: lord of the rings', 'password: [redacted]'],
  ['{"password":"pending"}', '{"password":"[redacted]"}'],
  ['{"user": "ada", "password": "swordfish"}', '{"user": "ada", "password": "[redacted]"}'],
  ['token: open.sesame', 'token: [redacted]'],
  ['token: wicked', 'token: [redacted]'],
  ['{"refresh":"{a40}","user":7}', '{"refresh":"[redacted]","user":7}'],
  ['grant=1&refresh={h40}', 'grant=1&refresh=[redacted]'],
  ['GET /board?refresh=30s, refresh: 60000', 'GET /board?refresh=30s, refresh: 60000'],
  ['GET /a?refresh_session=marmalade', 'GET /a?refresh_session=[redacted]'],
  ['GET /a?code_sig=marmalade&appid_sid=jam', 'GET /a?code_sig=[redacted]&appid_sid=[redacted]'],
  ['password for ann: lemon tree', 'password for ann: [redacted]'],
  ['Missing value for password: lemon', 'Missing value for password: [redacted]'],
  ['token (access): lemon', 'token (access): [redacted]'],
  ['Invalid token received: lemon', 'Invalid token received: [redacted]'],
  ['token: expired] lemon tree', 'token: [redacted]'],
  [`credentials: Login {\n proof: 'lemon'\n}\nid: 7`, 'credentials: [redacted]\n[redacted]\n[redacted]\nid: 7'],
  ['credentials:\n  user: ann\n  proof: lemon\nid: 7', 'credentials:\n  [redacted]\n[redacted]\nid: 7'],
  ['token: !@#', 'token: [redacted]'],
  ['secret: my-weak-secret', 'secret: [redacted]'],
  ['GET /cart?token=abc failed twice', 'GET /cart?token=[redacted] failed twice'],
  ['GET /api/tokens/{h40}/revoke', 'GET /api/tokens/[redacted]/revoke'],
  ['got sk-{a48}. Try again', 'got [redacted]. Try again'],
  ['https://hooks.slack.com/services/T{U8}/B{U8}/{a24} failed', 'https://hooks.slack.com/services/[redacted] failed'],
])('%j keeps the words around the secret', (template, expected) => {
  expect(text(fill(template, 7).text)).toBe(expected);
});

test.each([
  'Failed to load /api/authors: code: 5003',
  'code: 4001 from the WebSocket factory',
  'GET /api/authors/65a1f0c2e4b0a1b2c3d4e5f6',
  'GET /presets/65a1f0c2e4b0a1b2c3d4e5f6',
  'GET /keywords/65a1f0c2e4b0a1b2c3d4e5f6',
  'Basic Plan2024 is unavailable',
])("keeps %j, which only has a secret's letters", (message) => {
  expect(text(message)).toBe(message);
});

test('a second pass changes nothing, however the cases are joined', () => {
  const cases = fc.array(fc.constantFrom(...UNCHANGED, ...SECRETS), { maxLength: 4 });
  holds(cases, fc.constantFrom(' ', ', ', '\n'), seed, (templates, gap, seed) => {
    const redacted = text(fill(templates.join(gap), seed).text);
    expect(text(redacted)).toBe(redacted);
  });
});

test.each([
  `if (token === 'word' || token[0] !== 'space') return;`,
  'const TOKEN_COMMA = 12;',
  `const skippedTokens = ['a', 'b'];`,
  `const FIELDS = ['username', 'password', 'hostname'];`,
  `const secret = process.env['APP_SECRET'] ?? config.get('app.secret');`,
  `const password = mode === 'test' ? typed : stored, label = 'Sign in';`,
  `const resetPassword = () => go('home');`,
  `const token = { kind: 'word' };`,
  `<Login password={typed} title="Welcome" />`,
  `setCookie('theme', theme);`,
  `const cookieName = 'theme';`,
  `if (typeof headers.getSetCookie === 'function') return;`,
  `headers.authorization = 'Basic ' + btoa(pair);`,
  `const type = isShown ? 'password' : 'text';`,
])('keeps the code %j', (line) => {
  expect(code(line)).toBe(line);
});

test.each([
  `const token = '{w1}';`,
  `const userPassword = '{w1}';`,
  `const secretKey = '{w1} {w1}';`,
  `if (password === '{w1}') enter();`,
  `if (token === '{a20}') enter();`,
  `const tokens = ['{a20}'];`,
  `const stripe = new Stripe('sk_live_{a24}');`,
  `const password = ref('{w1}');`,
  `const [token, setToken] = useState('{a20}');`,
  `const token = isLive ? '{a24}Zq7' : null;`,
  `fill('#login', 'password', '{w1}');`,
  `setPassword('{w1}');`,
  `const [password, setPassword] = useState<string>('{w1}');`,
  `const password: string | null = '{w1}';`,
  `const secret = process.env['SECRET'] || '{w1}';`,
  `<Login password={'{w1}'} />`,
  `const secret = new TextEncoder().encode('{w1}');`,
  `const password = isDev\n  ? '{w1}'\n  : '{w1}';`,
  `const credentials = { user: 'ann', proof: '{w1}' };`,
  `// token: {w1} for ada`,
  'const card = { cvv: {d3} };',
])('removes the secret from the code %j', (template) => {
  const { text: line, secrets } = fill(template, 7);
  for (const secret of secrets) expect(code(line)).not.toContain(secret);
});
