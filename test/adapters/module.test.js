import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { inChromium, projectWithCarp } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';

test('on a server, importing it does nothing, and install() is harmless', () => {
  const script = `const { warn } = console;
    // Cloudflare's workers allow no random values while modules load.
    crypto.getRandomValues = () => { throw new Error('Disallowed operation'); };
    const carp = await import('carp-overlay');
    delete crypto.getRandomValues;
    await Promise.all(['react', 'worker'].map((name) => import('carp-overlay/' + name)));
    const isUntouched = !(Symbol.for('carp-overlay') in globalThis) && !globalThis.Carp;
    carp.install({ name: 'shop' });
    console.log(JSON.stringify([isUntouched, console.warn === warn, await carp.reports()]));`;
  const said = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: projectWithCarp({}),
    encoding: 'utf8',
  });
  expect(said).toBe('[true,true,[]]\n');
});

inChromium(({ open }) => {
  test("bundled with the app, it waits for install(), has the script tag's names, and leaves out its own frames", async () => {
    const main = `import * as module from 'carp-overlay';\nconsole.warn('before');\nmodule.install();\nconsole.warn('after');\nObject.assign(window, { module });`;
    const files = await bundle(projectWithCarp({ 'main.ts': main }), { minify: true });
    const page = await open({
      ...files,
      '/': '<body><script src="/out/main.js"></script><script src="/carp.js"></script>',
    });
    const reports = await page.reports(1);
    expect(reports).toMatchObject([{ message: 'after', blame: { file: 'main.ts', line: 4 } }]);
    expect(reports[0].frames[0]).toEqual(reports[0].blame);
    expect(await page.run(() => Object.keys(module).sort())).toEqual(await page.run(() => Object.keys(Carp).sort()));
  });

  test("carp-overlay/worker gives a module worker's stacks", async () => {
    const worker = `import 'carp-overlay/worker';\nconsole.warn('low');`;
    const files = await bundle(projectWithCarp({ 'main.ts': worker }), { format: 'esm' });
    const page = await open({ ...files, '/app.js': `new Worker('/out/main.js', { type: 'module' });` });
    expect(await page.reports(1)).toMatchObject([{ message: 'low', blame: { file: 'main.ts', line: 2 } }]);
  });
});

test('it can be required as CommonJS, the Vite plugin too', () => {
  const script = `const plugin = require('carp-overlay/vite').default();
    plugin.configResolved.handler({ root: '/', base: '/', plugins: [] });
    console.log(typeof require('carp-overlay').croak, plugin.load('/@carp-overlay/carp.rest.js').code.includes('Software error:'));`;
  expect(execFileSync(process.execPath, ['-e', script], { cwd: projectWithCarp({}), encoding: 'utf8' })).toBe(
    'function true\n',
  );
});
