import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findBrowser } from '../support/find-browser.js';
import { TESTS } from '../support/site.js';
import { projectWithCarp } from '../support/suite.js';

const FILES = {
  'Cart.vue': '<template><img alt="cart" /></template>',
  'cart.test.js': `import { expect, test } from 'vitest';
    import Cart from './Cart.vue';
    test('has no Carp', () => {
      console.error('no stock');
      expect([typeof Cart, globalThis.Carp, globalThis[Symbol.for('carp-overlay')]]).toEqual(['object', undefined, undefined]);
    });`,
};

const BROWSER = `{ browser: { enabled: true, headless: true, screenshotFailures: false, instances: [{ browser: 'chromium' }],
  api: { host: '127.0.0.1' }, provider: playwright({ launchOptions: { executablePath: process.env.CHROMIUM_PATH } }) } }`;

test.each([
  ['jsdom', `{ environment: 'jsdom' }`],
  ['happy-dom', `{ environment: 'happy-dom' }`],
  ['node', '{}'],
  ['a project', `{ projects: [{ extends: true, test: { environment: 'jsdom' } }] }`],
  ['browser mode', BROWSER],
])('under Vitest with %s, the plugin does nothing', async (_name, options) => {
  const root = projectWithCarp({
    ...FILES,
    'vite.config.js': `import vue from '@vitejs/plugin-vue';
      import { playwright } from '@vitest/browser-playwright';
      import carp from 'carp-overlay/vite';
      export default { plugins: [vue(), carp({ file: 'carp.jsonl' })], optimizeDeps: { include: ['vue'] }, test: ${options} };`,
  });
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    [join(TESTS, 'node_modules/vitest/vitest.mjs'), 'run'],
    { cwd: root, env: { ...process.env, NO_COLOR: '1', CHROMIUM_PATH: findBrowser('chromium') } },
  );
  expect(stdout).toContain('1 passed');
  expect(stdout + stderr).not.toContain('[carp]');
  expect(existsSync(join(root, 'carp.jsonl'))).toBe(false);
});
