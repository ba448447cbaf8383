import { expect, test } from 'vitest';
import { exportOf, filledWith } from '../support/sample.js';
import { inChromium, inEachEngine, projectOf } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';

const SHOP = {
  '/node_modules/forms/index.js':
    'function check(fail) {\n  fail();\n  return 1;\n}\nfunction validate(fail) { check(fail); return 1; }',
  '/app.js': `function fail(text = 'no stock') {\n  throw new Error(text);\n}\nfunction go() {\n  validate(fail);\n  return 1;\n}`,
};
const LAYOUT = { head: '<script src="/node_modules/forms/index.js"></script>', body: '<input id="field">' };
const rows = (page) => page.run(() => $$('.said').map((row) => row.lastChild.textContent));

async function openFatal(open, attributes) {
  const page = await open(SHOP, { ...LAYOUT, attributes });
  await page.run(() => document.getElementById('field').focus());
  await page.run(() => void setTimeout(go));
  await page.reports(1);
  return page;
}

inEachEngine(({ app, open }) => {
  test('a fatal opens the panel with its line marked and library frames folded, and takes no focus', async () => {
    const page = await openFatal(open);
    const shown = await page.run(() => ({
      texts: ['h2', '.message', '.line.blamed', '.stack summary'].map((selector) => $(selector).textContent),
      isMarked: !!$('.line.blamed mark'),
      isFolded: !$('.stack details').open,
      focus: document.activeElement.id,
      corner: document.elementFromPoint(5, 5).localName,
    }));
    expect(shown).toEqual({
      texts: ['Software error:', 'no stock', '2  throw new Error(text);', '2 frames in forms'],
      isMarked: true,
      isFolded: true,
      focus: 'field',
      corner: 'html',
    });
    await page.click('.call', 'go');
    expect(await page.run(() => $('.line.blamed').textContent)).toBe('5  validate(fail);');
  });

  test('the badge is dragged to a corner and the panel resized, and both are remembered', async () => {
    const page = await openFatal(open);
    const [x, y] = await page.pointOf('.resizer');
    await page.drag([x, y], [x + 50, y + 50], [x + 200, y + 100]);
    await page.drag(await page.pointOf('.badge'), [400, 300], [60, 60]);
    page.site.files['/'] = page.site.files['/'].replace(LAYOUT.body, '');
    await page.reload();
    await page.click('.badge');
    const measures = await page.run(() => [
      $('.badge').offsetLeft,
      $('.badge').offsetTop,
      $('.panel').offsetWidth,
      $('.panel').offsetHeight,
    ]);
    expect(measures).toEqual([0, 0, 660, 400]);
  });

  test('works by keyboard, and gives the focus back', async () => {
    const page = await app(`console.warn('a');\nconsole.warn('b');`, { body: LAYOUT.body });
    await page.reports(2);
    await page.click('#field');
    await page.press('Alt', 'Shift', 'KeyC');
    await page.press('ArrowDown');
    expect(await page.run(() => $('.message').textContent)).toBe('a');
    await page.press('Tab');
    await page.press('Tab');
    expect(await page.run(() => $(':focus').textContent)).toBe('Copy Markdown');
    await page.press('Escape');
    expect([
      await page.panelText(),
      await page.run(() => [document.activeElement.id, document.activeElement.value]),
    ]).toEqual([undefined, ['field', '']]);
  });

  test.each(['/carp.js', '/carp.core.js'])('with %s the shortcut opens the empty panel', async (script) => {
    const page = await open({}, { script, body: LAYOUT.body });
    await page.click('#field');
    await page.press('Alt', 'Shift', 'KeyC');
    await page.until(() => $('.empty', 'Nothing to report') && $('button', 'Import'));
    await page.press('Escape');
    expect(await page.run(() => [$$('*').length, document.activeElement.id])).toEqual([0, 'field']);
  });

  test('a dropped export opens, with every field as text, and a bad one is refused in the panel', async () => {
    const page = await open({}, { attributes: 'data-editor="{file}"' });
    const evil = 'javascript:alert(1)<img src=x onerror="window.isHit=1">';
    await page.run(() => Carp.show());
    await page.drop('.detail', { 'carp.json': '{"format"' });
    await page.until(() => $('.status', 'cut off'));
    await page.drop('.detail', { 'carp.json': exportOf(filledWith(evil)) });
    await page.until(() => $('.status', 'Imported 1 report.'));
    expect(await page.panelText()).toContain(evil);
    expect(await page.run(() => [$$('img').length, $$('a').map((link) => link.protocol)])).toEqual([0, ['http:']]);
  });
});

inChromium(({ app, open }) => {
  test('a page with nothing to report gets no element, and a warning only a badge', async () => {
    const page = await open();
    await page.reports();
    expect(await page.run(() => document.querySelector('carp-overlay'))).toBeNull();
    await page.run(() => Carp.flush(console.warn('w')));
    expect([await page.run(() => $('[part=badge]').textContent), await page.panelText()]).toEqual([
      '1 warning ',
      undefined,
    ]);
  });

  test('once collapsed, a known error does not reopen it, even after a reload, and a new one does', async () => {
    const page = await openFatal(open);
    await page.click('.collapse');
    await page.reload();
    await page.run(() => void setTimeout(go));
    await page.until(async () => (await Carp.reports())[0].count === 2);
    await page.reports();
    expect(await page.panelText()).toBeUndefined();
    await page.run(() => void setTimeout(fail, 0, 'another'));
    await page.until(() => $('.message', 'another'));
  });

  test('nor does one that comes as the page loads, before its map and the history', async () => {
    const files = await bundle(projectOf({ 'main.ts': `type Gone = never;\nthrow new Error('early');` }));
    const map = files['/out/main.js.map'];
    files['/out/main.js.map'] = (_request, response) => setTimeout(() => response.end(map), 200);
    const page = await open(files, { body: '<script src="/out/main.js"></script>' });
    await page.reports(1);
    await page.click('.collapse');
    await page.reload();
    expect(await page.reports(1)).toMatchObject([{ count: 2 }]);
    expect(await page.panelText()).toBeUndefined();
  });

  test('searches, filters by level, and folds earlier loads away', async () => {
    const page = await app(
      `if (!localStorage.second) console.error('old news');\nlocalStorage.second = 1;\nconsole.warn('low stock');`,
    );
    await page.reports(2);
    await page.reload();
    await page.reports(2);
    await page.click('.badge');
    expect(await page.run(() => $('.rows').textContent)).toMatch(/^Current.*low stock×2app\.js:3nowEarlier \(1\)$/);
    await page.click('.fold');
    expect(await rows(page)).toEqual(['low stock', 'old news']);
    await page.click('.filters .warning');
    expect(await rows(page)).toEqual(['old news']);
    await page.click('.filters .warning');
    await page.click('.filters input');
    await page.press('k');
    expect(await rows(page)).toEqual(['low stock']);
  });

  test('a mute lasts across reloads and can be undone, and Delete and Clear remove', async () => {
    const page = await app(`console.warn('a');\nconsole.warn('b');\nconsole.warn('c');`);
    await page.reports(3);
    await page.click('.badge');
    await page.click('button', 'Mute');
    await page.reload();
    expect((await page.reports(3)).map((report) => report.muted)).toEqual([false, false, true]);
    await page.click('.badge');
    expect(await rows(page)).toEqual(['b', 'a']);
    await page.click('.filters button', '1 muted');
    await page.click('.row', 'muted');
    await page.click('button', 'Unmute');
    expect((await page.reports())[2].muted).toBe(false);
    await page.click('button', 'Delete');
    expect((await page.reports()).map((report) => report.message)).toEqual(['a', 'b']);
    await page.click('button', 'Clear');
    expect([await page.reports(), await rows(page)]).toEqual([[], []]);
    await page.click('.collapse');
    expect(await page.run(() => $$('*').length)).toBe(0);
  });

  test('"Treat as library" and "Treat as mine" move the blame at once, and are remembered', async () => {
    const page = await openFatal(open);
    await page.click('.blamed .treat', 'Treat as library');
    expect((await page.reports())[0].frames[0]).toMatchObject({ file: 'app.js', library: true });
    await page.run(() => $('.treat[title=forms]').click());
    expect(await page.run(() => $('.line.blamed').textContent)).toBe('2  fail();');
    await page.reports();
    await page.reload();
    await page.run(() => void setTimeout(go));
    await page.until(async () => (await Carp.reports())[0].count === 2);
    expect(await page.reports()).toMatchObject([{ blame: { package: 'forms' } }]);
  });

  test('"Open in editor" appears once the root is known, for Windows too', async () => {
    const page = await openFatal(open);
    const linkWith = (options) =>
      page.run((options) => [Carp.configure(options), $('a')?.getAttribute('href').replace(/:\d+$/, '')][1], options);
    expect(await linkWith({})).toBeUndefined();
    expect(await linkWith({ root: '/home/ada/my shop' })).toBe('vscode://file/home/ada/my%20shop/app.js:2');
    expect(await linkWith({ root: 'C:\\shop\\' })).toBe('vscode://file/C:/shop/app.js:2');
    expect(await linkWith({ editor: 'idea://open?file={path}&line={line}' })).toBe(
      'idea://open?file=C:/shop/app.js&line=2',
    );
  });

  test('an editor template keeps both slashes of file://', async () => {
    const page = await openFatal(open);
    await page.run(() => Carp.configure({ root: '/home/ada', editor: 'file://{path}' }));
    expect(await page.run(() => $('a', 'Open in editor').getAttribute('href'))).toMatch(/^file:\/\/\/home\/ada\//);
  });

  test('announces a new error politely', async () => {
    const page = await openFatal(open);
    expect(await page.until(() => $('[aria-live=polite]').textContent)).toBe('fatal: no stock');
  });

  test('a screen reader is told of each new error, and not of a warning or a muted error', async () => {
    const page = await app(`console.error('first');`, { attributes: 'data-ignore="noise"' });
    await page.until(() => $('[aria-live]', 'error: first'));
    await page.run(() => {
      const region = $('[aria-live]');
      window.told = [];
      new MutationObserver(() => told.push(region.textContent)).observe(region, { characterData: true, subtree: true });
      console.error('second');
      console.warn('low');
      console.error('noise');
    });
    expect(await page.until(() => told.length && told)).toEqual(['error: second']);
    expect(await page.run(() => $('.badge').textContent)).toBe('2 errors 1 warning ');
  });

  test('logged objects open as trees, beside the causes and the page', async () => {
    const page = await app(
      `history.replaceState(null, '', '?size=9');\nconsole.error({ cart: { items: [7] } }, new Error('outer', { cause: 'inner cause' }));`,
    );
    await page.reports(1);
    await page.click('.badge');
    for (const text of ['{cart:', 'cart: {items', 'items: [7]'])
      await page.run(
        (text) =>
          $$('.tree summary')
            .findLast((row) => row.textContent.startsWith(text))
            .click(),
        text,
      );
    expect(await page.run(() => $('.leaf', '7').checkVisibility())).toBe(true);
    expect(await page.panelText()).toMatch(/Caused byinner cause.*\?size9BrowserMozilla/);
  });

  test('fatalsToBrowser, warningsToBrowser and overlay hold things back until they are turned on', async () => {
    const page = await app(`console.warn('held');\nnull.x;`, {
      attributes: 'data-overlay="false" data-fatals-to-browser="false" data-warnings-to-browser="false"',
    });
    await page.reports(2);
    const badgeWith = (options) =>
      page.run((options) => [Carp.configure(options), $('.badge')?.textContent.trim()][1], options);
    expect(await badgeWith({})).toBeUndefined();
    expect(await badgeWith({ overlay: true })).toBe('1 fatal');
    expect(await badgeWith({ warningsToBrowser: true })).toBe('1 fatal 1 warning');
    await page.run(() => Carp.flush(reportError(new Error('quiet'))));
    expect(await page.panelText()).toBeUndefined();
  });

  test('message is text, or what a function gives', async () => {
    const page = await openFatal(open, 'data-message="Ask <b>Ada</b>"');
    expect(await page.run(() => $('.help').textContent)).toBe('Ask <b>Ada</b>');
    await page.run(() =>
      Carp.configure({
        message: (report) => Object.assign(document.createElement('em'), { textContent: report.message }),
      }),
    );
    expect(await page.run(() => $('.help em').textContent)).toBe('no stock');
  });
});
