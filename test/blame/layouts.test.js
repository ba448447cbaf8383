import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import esbuild from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/site.js';
import { inChromium, inEachEngine, projectOf, siteOf } from '../support/suite.js';
import { startVite, TOOLCHAINS, VITE_PAGE, withWebpack } from '../support/toolchains.js';

const LIBRARY =
  'export function check(depth) {\n  if (depth) check(depth - 1);\n  else console.warn("too shallow");\n  return depth;\n}';

async function firstReport(visit, site) {
  onTestFinished(site.close);
  return (await (await visit(site.url)).reports(1))[0];
}

inEachEngine(({ engine, visit, open }) => {
  test.each(['Vite dev server', 'esbuild, minified', 'webpack source-map'])(
    'in a pnpm monorepo under %s, a workspace package is the app and the store is library',
    async (toolchain) => {
      const store = 'node_modules/.pnpm/@pond+depth@1.0.0/node_modules/@pond/depth';
      const root = projectOf({
        [`${store}/package.json`]: '{"name":"@pond/depth","type":"module","main":"index.js"}',
        [`${store}/index.js`]: LIBRARY,
        'packages/ui/package.json': '{"name":"ui","type":"module","main":"index.js"}',
        'packages/ui/index.js':
          'import { check } from "depth";\nexport function draw() {\n  check(30);\n  return 1;\n}',
        'apps/web/package.json': '{"name":"web"}',
        'apps/web/node_modules/.keep': '',
        'apps/web/index.html': VITE_PAGE,
        'apps/web/main.ts': 'import { draw } from "ui";\nsetTimeout(draw);',
      });
      symlinkSync(join(root, store), join(root, 'node_modules/depth'));
      symlinkSync(join(root, 'packages/ui'), join(root, 'apps/web/node_modules/ui'));
      const web = join(root, 'apps/web');
      const site = await (toolchain.startsWith('Vite')
        ? startVite(web, { publicDir: join(ROOT, 'dist'), server: { fs: { allow: [root] } } })
        : TOOLCHAINS[toolchain](web));
      const { blame, frames } = await firstReport(visit, site);
      expect(frames.find((frame) => frame.line)).toMatchObject({
        package: '@pond/depth',
        library: true,
        function: 'check',
      });
      expect(blame).toMatchObject({
        file: expect.stringMatching(/packages\/ui\/index\.js$/),
        line: 3,
        function: 'draw',
      });
    },
  );

  test.each([
    ['webpack://depth/./src/check.js', 'esbuild', 'depth'],
    ['../../src/check.js', 'esbuild', 'depth'],
    ['../../k8-fastbuild-ST-fdfa778d11ba/bin/packages/common/http/src/xhr.ts', 'esbuild, minified', '@angular/common'],
  ])('a package whose own map names %s is still a library under %s', async (sourcefile, toolchain, name) => {
    const root = projectOf({
      'node_modules/depth/index.js': esbuild.transformSync(LIBRARY, { sourcefile, sourcemap: 'inline' }).code,
      'main.ts': 'import { check } from "depth";\ncheck(1);\nwindow.done = true;',
    });
    const { blame, frames } = await firstReport(visit, await TOOLCHAINS[toolchain](root));
    expect([blame, frames.find((frame) => frame.line)]).toMatchObject([
      { file: 'main.ts', line: 2 },
      { package: name },
    ]);
  });

  test.skipIf(engine === 'webkit')(
    "under webpack's default eval mode, names the file and marks the line as unmapped",
    async () => {
      const root = projectOf({
        'node_modules/depth/index.js': LIBRARY,
        'main.ts': 'import { check } from "depth";\ncheck(1);',
      });
      const { blame, frames } = await firstReport(visit, await withWebpack('eval')(root));
      expect(blame).toMatchObject({ file: 'main.ts', mapped: false });
      expect(frames[0].package).toBe('depth');
      expect(frames.filter((frame) => frame.function === '__webpack_require__')).toMatchObject([{ library: true }]);
    },
  );

  test('blames the line of an inline script, and shows it', async () => {
    const page = await open({}, { body: '<script>\nconst a = 1;\nnull.x;\n</script>' });
    const [{ blame }] = await page.reports(1);
    expect(blame).toMatchObject({ file: '(index)', line: 4, mapped: false });
    expect(blame.excerpt.lines[blame.line - blame.excerpt.start]).toBe('null.x;');
  });

  test("where WebKit drops a strict-mode tail call's frame, blames the next", async () => {
    const main = `import { check } from '/node_modules/depth/index.js';\nconst inner = () => check(0);\ninner();`;
    const page = await open(
      { '/node_modules/depth/index.js': LIBRARY, '/main.js': main },
      { body: '<script type="module" src="/main.js"></script>' },
    );
    expect((await page.reports(1))[0].blame).toMatchObject({ file: 'main.js', line: engine === 'webkit' ? 3 : 2 });
  });

  test('cuts a deep stack at 100 frames, and keeps the blamed one', async () => {
    const page = await open(
      {
        '/node_modules/depth/index.js': LIBRARY,
        '/main.js': 'import { check } from "/node_modules/depth/index.js";\ncheck(110);',
      },
      { body: '<script type="module" src="/main.js"></script>' },
    );
    const [{ blame, frames, framesCut }] = await page.reports(1);
    expect(frames).toHaveLength(100);
    expect(framesCut).toBeGreaterThan(0);
    expect(blame).toMatchObject({ file: 'main.js', line: 2 });
    expect(frames.at(-1)).toEqual(blame);
  });
});

inChromium(({ open }) => {
  test.each([
    ['mirror.test', '/depth@1.0.0/index.js'],
    ['cdn.jsdelivr.net', '/npm/depth/index.js'],
    ['esm.sh', '/depth/es2022/depth.mjs'],
  ])('a script from a mock of %s is library', async (host, path) => {
    const cdn = await siteOf({ [path]: { body: LIBRARY, headers: { 'access-control-allow-origin': '*' } } });
    const main = `import { check } from "http://${host}:${cdn.port}${path}";\ncheck(2);`;
    const page = await open({ '/main.js': main }, { body: '<script type="module" src="/main.js"></script>' });
    const [{ blame, frames }] = await page.reports(1);
    expect(frames[0]).toMatchObject({ package: 'depth', why: 'library: depth' });
    expect(blame).toMatchObject({ file: 'main.js', line: 2 });
  });
});
