/** What `withCarp` makes of a config. `test/recipes` runs the real Next.js. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectWithCarp } from '../support/suite.js';

/** Loads a config from outside its folder, as `next dev apps/shop` does, and gives all that it printed. */
function load(body, { version = '16.5.3', env = { __NEXT_DEV_SERVER: '1' } } = {}) {
  const root = projectWithCarp({
    'node_modules/next/package.json': JSON.stringify({ version }),
    'next.config.cjs': `const { withCarp } = require('carp-overlay/next');\nconsole.warn = console.log;\n${body}`,
  });
  return execFileSync(process.execPath, [join(root, 'next.config.cjs')], { env, encoding: 'utf8' }).trim();
}

test('outside the dev server a config comes back untouched, whatever NODE_ENV says', () => {
  const body = 'const config = {}; console.log(withCarp(config) === config);';
  expect(load(body, { env: { NODE_ENV: 'development' } })).toBe('true');
});

test('an older Next.js is told of the script recipe, and keeps its config', () => {
  const printed = load('const config = {}; console.log(withCarp(config) === config);', { version: '15.10.0' });
  expect(printed).toMatch(/needs Next.js 16.5 or later, and this is 15.10.0.*instrumentation-client.js.*true$/s);
});

test.each([
  ['an object', 'withCarp(config)'],
  ['a promise', 'withCarp(Promise.resolve(config))'],
  ['a function', `withCarp((phase) => phase === 'dev' && config)('dev')`],
  ['an async function', 'withCarp(async () => config)()'],
])("a config that is %s keeps the user's own modules, rules and logging", (_kind, call) => {
  const config = {
    instrumentationClientInject: ['mine'],
    turbopack: { root: '/', rules: { '*.svg': ['svgr'] } },
    logging: { fetches: { fullUrl: true } },
  };
  const body = `const config = ${JSON.stringify(config)};
    Promise.resolve(${call}).then((made) => console.log(JSON.stringify(made)));`;
  expect(JSON.parse(load(body))).toMatchObject({
    ...config,
    instrumentationClientInject: [expect.stringMatching(/^\.\/node_modules\/carp-overlay\//), 'mine'],
    logging: { ...config.logging, browserToTerminal: false },
  });
});

test('a wrong option fails as the config loads', () => {
  expect(load('try { withCarp({}, { file: 1 }); } catch ({ message }) { console.log(message); }')).toContain('"file"');
});
