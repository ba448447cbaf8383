import { expect, test } from 'vitest';
import { projectIn } from '../../../src/options/project.ts';
import { html } from '../../support/site.js';
import { inChromium } from '../../support/suite.js';

const WARN = 'function warn(text) { console.warn(text); return 1; }';
const pageOf = (project) => html({ attributes: `data-project="${project}"`, body: '<script src="/app.js"></script>' });
const FILES = {
  '/app.js': WARN,
  '/shop-2.html': pageOf('shop:2'),
  '/shop.html': pageOf('shop'),
  '/here.html': pageOf(projectIn('/code/here', 'shop')),
  '/there.html': pageOf(projectIn('/code/there', 'shop')),
  '/blog.html': pageOf('@pond/blog:1'),
};

inChromium(({ open }) => {
  async function visitAndWarn(page, path, ...texts) {
    await page.goto(page.site.url + path);
    await page.run((texts) => Carp.flush(texts.map(warn)), texts);
    return (await page.reports()).map(({ message, count }) => `${message} ${count}`);
  }

  test('two projects on one port each see, count and clear their own, and those stored with none', async () => {
    const page = await open(FILES);
    expect(await visitAndWarn(page, '/', 'old')).toEqual(['old 1']);
    expect(await visitAndWarn(page, '/shop.html', 'shop', 'both', 'old')).toEqual(['old 2', 'shop 1', 'both 1']);
    expect(await visitAndWarn(page, '/blog.html', 'blog', 'both')).toEqual(['old 2', 'blog 1', 'both 1']);
    await page.run(() => Carp.clear());
    expect(await visitAndWarn(page, '/blog.html')).toEqual([]);
    expect(await visitAndWarn(page, '/shop.html')).toEqual(['shop 1', 'both 1']);
    expect(await visitAndWarn(page, '/')).toEqual([]);
  });

  test('two folders with one name are two projects, and both open what is stored under the name', async () => {
    const page = await open(FILES);
    await visitAndWarn(page, '/shop.html', 'old');
    expect(await visitAndWarn(page, '/here.html', 'here')).toEqual(['old 1', 'here 1']);
    expect(await visitAndWarn(page, '/there.html', 'there')).toEqual(['old 1', 'there 1']);
    await page.run(() => Carp.clear());
    expect(await visitAndWarn(page, '/here.html')).toEqual(['here 1']);
  });

  test('a project does not count the reports of one whose name starts with its own', async () => {
    const page = await open(FILES);
    await visitAndWarn(page, '/shop-2.html', 'low', 'late');
    await visitAndWarn(page, '/shop.html', 'lost');
    await page.reload();
    expect(await page.until(() => $('.badge').textContent)).toMatch(/^1 earlier/);
    await page.run(() => Carp.clear());
    expect(await visitAndWarn(page, '/shop-2.html')).toEqual(['low 1', 'late 1']);
  });

  test('each project has its own choices, and starts from those made with none', async () => {
    const page = await open(FILES);
    async function mute(path, text) {
      await visitAndWarn(page, path, text);
      await page.run(() => Carp.show());
      await page.click('.row', text);
      await page.click('.actions button', 'Mute');
      await page.run(() => Carp.clear());
    }
    const mutedIn = async (path) => {
      await visitAndWarn(page, path, 'old', 'noise');
      return (await page.reports()).map(({ muted }) => muted);
    };
    await mute('/', 'old');
    await mute('/shop.html', 'noise');
    expect(await mutedIn('/blog.html')).toEqual([true, false]);
    expect(await mutedIn('/shop.html')).toEqual([true, true]);
  });

  test('a clear removes a report that is stored both with the project and with none', async () => {
    const page = await open(FILES);
    await visitAndWarn(page, '/shop.html', 'both');
    await visitAndWarn(page, '/', 'both');
    expect(await visitAndWarn(page, '/shop.html')).toEqual(['both 1']);
    await page.run(() => Carp.clear());
    expect(await visitAndWarn(page, '/shop.html')).toEqual([]);
  });

  test("what a page leaves in the journal waits for its own project's next page", async () => {
    const page = await open(FILES);
    await page.goto(`${page.site.url}/shop.html`);
    await page.leave(() => {
      warn('last words');
      location.href = '/blog.html';
    });
    expect(await page.reports()).toEqual([]);
    expect(await visitAndWarn(page, '/shop.html')).toEqual(['last words 1']);
  });
});

inChromium(({ app, visit }) => {
  const SPY = `<script>window.calls = [];
    for (const name of ['put', 'get', 'getAll']) {
      const native = IDBObjectStore.prototype[name];
      IDBObjectStore.prototype[name] = function (...args) { const key = args.at(-1); calls.push(name + ' ' + (key.lower ?? key).split(':')[0]); return native.apply(this, args); };
    }</script>`;

  test('a page starts by reading each record once, and a repeat touches one record in each tab', async () => {
    const one = await app(WARN, { before: SPY });
    await one.run(() => Carp.flush(['low', 'late', 'lost'].map(warn)));
    const two = await visit(one.site.url);
    await two.until(() => $('.badge', '3 earlier'));
    const ofReports = () => calls.splice(0).filter((call) => call.endsWith('report'));
    expect(await two.run(ofReports)).toEqual(Array(3).fill('get report'));
    await one.run(ofReports);
    await one.run(() => Carp.flush(['low'].map(warn)));
    expect(await one.run(ofReports)).toEqual(['get report', 'put report']);
    await two.until(() => calls.includes('get report'));
    expect(await two.run(ofReports)).toEqual(['get report']);
  });
});
