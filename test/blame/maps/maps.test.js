import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import { html } from '../../support/site.js';
import { inChromium, inEachEngine } from '../../support/suite.js';

const SOURCE = `type Gone = never;\n\nfunction explode(): Gone {\n  throw new Error('bång ' + ++(window as any).n);\n}\nObject.assign(window, { n: 0, explode });\n`;

function compile(source = SOURCE) {
  const { code, map } = esbuild.transformSync(source, {
    loader: 'ts',
    sourcefile: 'src/å (1).ts',
    sourcemap: true,
    minify: true,
    format: 'iife',
  });
  return { code, map: JSON.parse(map) };
}

const { code, map } = compile();
const linked = `${code}//# sourceMappingURL=app.js.map\n`;
const json = JSON.stringify(map);
const ORIGINAL = { file: 'src/å (1).ts', line: 4, function: 'explode', mapped: true };
const RAW = { file: 'app.js', line: 1, mapped: false };

const explode = (page) => page.run(() => void setTimeout(explode));

inEachEngine(({ engine, open }) => {
  test('shows raw frames while a map is slow, and upgrades them when it comes', async () => {
    const waiting = [];
    const page = await open({ '/app.js': linked, '/app.js.map': (_request, response) => waiting.push(response) });
    await explode(page);
    await page.until(() => $('.caption', 'app.js:1'));
    expect(await page.run(() => Carp.reports())).toMatchObject([{ pending: true, blame: RAW }]);
    waiting[0].end(json);
    await page.until(() => $('.caption', 'å (1).ts:4'));
    expect(await page.reports()).toMatchObject([{ count: 1, blame: ORIGINAL }]);
  });

  // Under its driver, WebKit does not give the old script from its cache.
  test.skipIf(engine === 'webkit').each([
    ['rebuilt since the page loaded it, keeps raw frames', `\n${linked}`, RAW],
    ['unchanged since the page loaded it, maps it', linked, ORIGINAL],
  ])('with a script that is %s', async (_name, latest, blame) => {
    const headers = { date: new Date(Date.now() - 60_000).toUTCString(), etag: '"1"' };
    const page = await open({ '/app.js': { body: linked, headers }, '/app.js.map': json });
    page.site.files['/app.js'] = latest;
    await explode(page);
    expect(await page.reports(1)).toMatchObject([{ blame }]);
  });

  test('never asks the server again for a page that may work only once', async () => {
    const page = await open({
      '/pay': { body: html({ body: '<script>null.x</script>' }), headers: { 'cache-control': 'no-store' } },
    });
    await page.goto(`${page.site.url}/pay?once=1`);
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'pay', line: 2 } }]);
    expect(page.site.requests.filter((path) => path === '/pay')).toHaveLength(1);
  });

  test("an eval position does not go through the outer file's map", async () => {
    const outer = compile(`\n\n(window as any).explode = () => {\n  (0, eval)('\\n\\n null.x');\n  return 1;\n};`);
    const page = await open({
      '/app.js': `${outer.code}//# sourceMappingURL=app.js.map`,
      '/app.js.map': JSON.stringify(outer.map),
    });
    await explode(page);
    const [{ blame, frames }] = await page.reports(1);
    expect(frames[0]).toMatchObject({ file: '', line: 0, package: 'eval' });
    expect(blame).toMatchObject({ file: 'src/å (1).ts', line: 4 });
  });
});

inChromium(({ open }) => {
  test.each([
    ['a linked map', { '/app.js': linked, '/app.js.map': json }],
    [
      'an inline map',
      { '/app.js': `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}` },
    ],
    [
      'a percent-encoded map',
      {
        '/app.js': `${code}//# sourceMappingURL=data:application/json,${encodeURIComponent(json).replaceAll("'", '%27')}`,
      },
    ],
    ['the SourceMap header', { '/app.js': { body: code, headers: { SourceMap: '/maps.map' } }, '/maps.map': json }],
    ['a guarded map', { '/app.js': linked, '/app.js.map': `)]}'\n${json}` }],
    [
      'sourceRoot',
      { '/app.js': linked, '/app.js.map': JSON.stringify({ ...map, sourceRoot: 'src', sources: ['å (1).ts'] }) },
    ],
    [
      'an index map',
      {
        '/app.js': `\n\n${linked}`,
        '/app.js.map': JSON.stringify({ version: 3, sections: [{ offset: { line: 2, column: 0 }, map }] }),
      },
    ],
    ['a map past decoys', { '/app.js': `${linked}window.a = "//# sourceMappingURL=decoy.map";`, '/app.js.map': json }],
    [
      'a map without its sources',
      {
        '/app.js': linked,
        '/app.js.map': JSON.stringify({ ...map, sourcesContent: undefined }),
        '/src/å (1).ts': SOURCE,
      },
    ],
  ])('reads %s', async (_name, files) => {
    const page = await open(files);
    await explode(page);
    const [{ blame }] = await page.reports(1);
    expect(blame).toMatchObject(ORIGINAL);
    expect(blame.excerpt.lines[blame.line - blame.excerpt.start]).toBe(SOURCE.split('\n')[3]);
  });

  test.each([
    ['there is no map', { '/app.js': code }],
    ['the map is missing', { '/app.js': linked }],
    [
      'the server answers with its page',
      { '/app.js': linked, '/app.js.map': { body: html(), headers: { 'content-type': 'text/html' } } },
    ],
    ['the map is of nothing', { '/app.js': linked, '/app.js.map': '{"version":3}' }],
    [
      'the map gives a negative line',
      { '/app.js': linked, '/app.js.map': JSON.stringify({ ...map, mappings: 'AALA' }) },
    ],
    ['the map never comes', { '/app.js': linked, '/app.js.map': () => undefined }],
    ['the connection drops', { '/app.js': linked, '/app.js.map': (request) => request.destroy() }],
    [
      'the map is too large',
      {
        '/app.js': linked,
        '/app.js.map': (_, response) => response.writeHead(200, { 'content-length': 2e8 }).write(json.repeat(9)),
      },
    ],
    [
      'the only comment is in a string',
      { '/app.js': `${code}window.a = \`\n//# sourceMappingURL=app.js.map\n\`;`, '/app.js.map': json },
    ],
  ])('gives raw frames, and does not ask again, when %s', async (_name, files) => {
    const page = await open(files);
    await explode(page);
    await page.reports(1);
    const asked = page.site.requests.filter((path) => path.startsWith('/app.js')).length;
    await explode(page);
    expect((await page.reports(2)).map((report) => report.blame)).toMatchObject([RAW, RAW]);
    expect(page.site.requests.filter((path) => path.startsWith('/app.js'))).toHaveLength(asked);
  });

  test('a source that does not fit its map costs the excerpt, and not the report', async () => {
    const page = await open({
      '/app.js': linked,
      '/app.js.map': JSON.stringify({ ...map, sourcesContent: ['\n'.repeat(20)] }),
    });
    await explode(page);
    await page.reports(1);
    await page.reload();
    const [{ blame }] = await page.reports(1);
    expect([blame.line, blame.excerpt]).toEqual([4, undefined]);
  });

  test('fetches no script or map until something goes wrong', async () => {
    const page = await open({ '/app.js': linked, '/app.js.map': json });
    await page.reports();
    expect(page.site.requests.filter((path) => path.startsWith('/app.js'))).toEqual(['/app.js']);
  });

  test.each([
    ['a reload', (page) => page.reload()],
    [
      'its tag is added again',
      (page) =>
        page.run(
          () =>
            new Promise((onload) =>
              document.body.append(
                Object.assign(document.createElement('script'), { src: '/app.js', onload: () => onload(1) }),
              ),
            ),
        ),
    ],
  ])(
    'uses the new map of a file rebuilt under the same URL after %s, and leaves stored reports be',
    async (_name, loadAgain) => {
      const noStore = (body) => ({ body, headers: { 'cache-control': 'no-store' } });
      const page = await open({
        '/app.js': noStore(linked),
        '/app.js.map': { body: json, headers: { 'cache-control': 'max-age=600' } },
      });
      await explode(page);
      await page.reports(1);
      const edited = compile(`\n\n${SOURCE.replace('bång', 'boom')}`);
      Object.assign(page.site.files, {
        '/app.js': noStore(`${edited.code}//# sourceMappingURL=app.js.map`),
        '/app.js.map': JSON.stringify(edited.map),
      });
      await loadAgain(page);
      await explode(page);
      const reports = await page.reports(2);
      expect(reports.map(({ blame }) => blame.line)).toEqual([4, 6]);
      expect(reports[0].blame.excerpt.lines.join()).toContain('bång');
    },
  );

  test.each(['ignoreList', 'x_google_ignoreList'])('a source on the %s is library', async (field) => {
    const page = await open(
      { '/app.js': linked, '/app.js.map': JSON.stringify({ ...map, [field]: [0] }) },
      { head: '<script>function go() {\nexplode(); }</script>' },
    );
    await page.run(() => void setTimeout(go));
    const [{ blame, frames }] = await page.reports(1);
    expect(frames[0]).toMatchObject({ ...ORIGINAL, library: true });
    expect(blame).toMatchObject({ file: '(index)', line: 3, mapped: false });
  });
});
