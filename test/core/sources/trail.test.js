import { expect, test } from 'vitest';
import { inChromium } from '../../support/suite.js';

const FORM = '<button id="buy" class="big"><b>Buy for Ada</b></button><input value="typed text">';

inChromium(({ open, app }) => {
  test('keeps clicks, navigations and failed requests, and no text', async () => {
    const page = await open({ '/ok': 'fine' }, { body: FORM });
    await page.click('#buy b');
    await page.click('input');
    await page.run(async () => {
      history.pushState(null, '', '/cart?token=abc');
      await fetch('/ok');
      await fetch('/gone', { method: 'post' });
      const request = new XMLHttpRequest();
      request.open('GET', '/lost');
      await new Promise((onloadend) => Object.assign(request, { onloadend }).send());
      console.warn('now');
    });
    const [{ trail }] = await page.reports(1);
    expect(trail.map(({ kind, text }) => `${kind} ${text.replace(page.site.url, '')}`)).toEqual([
      'click button#buy.big',
      'click input',
      'navigation /cart?token=[redacted]',
      'request POST /gone → 404',
      'request GET /lost → 404',
    ]);
  });

  test('a button with no id is known by its label, and not by its utility classes', async () => {
    const classes = 'class="inline-flex items-center gap-2"';
    const body = `<button ${classes}> Save <i>order</i></button><button ${classes} aria-label="Close">×</button>
      <textarea name="note">typed</textarea><p contenteditable><a class="link">typed</a></p>`;
    const page = await open({}, { body });
    await page.run(() => {
      for (const element of document.querySelectorAll('button,textarea,a')) element.click();
      console.warn('now');
    });
    const [{ trail }] = await page.reports(1);
    expect(trail.map(({ text }) => text)).toEqual([
      'button "Save order"',
      'button "Close"',
      'textarea "note"',
      'a.link',
    ]);
  });

  test('keeps the last 20', async () => {
    const page = await app(
      `for (let n = 1; n <= 25; n++) history.replaceState(null, '', '#' + n);\nconsole.warn('now');`,
    );
    const [{ trail }] = await page.reports(1);
    expect([trail.length, trail[0].text.split('#')[1]]).toEqual([20, '6']);
  });

  test('a failed fetch is still unhandled, with the error that it has unwatched', async () => {
    const run = async (attributes) => {
      const page = await open(
        { '/drop': (request) => request.destroy(), '/app.js': `\nfetch('/drop');` },
        { attributes },
      );
      const [{ level, message, trail }] = await page.reports(1);
      return { seen: { level, message }, steps: trail.length };
    };
    const [watched, unwatched] = [await run(''), await run('data-trail="false"')];
    expect(watched.seen).toEqual(unwatched.seen);
    expect([watched.steps, unwatched.steps]).toEqual([1, 0]);
  });

  test('with trail, callSites and bodies off, and after uninstall, the page has its own functions', async () => {
    const before =
      '<script>window.natives = () => [fetch, history.pushState, XMLHttpRequest.prototype.open, console.warn, Worker]; window.first = natives();</script>';
    const page = await open(
      {},
      { before, attributes: 'data-trail="false" data-call-sites="false" data-bodies="false"' },
    );
    const untouched = () => natives().map((native, index) => native === first[index]);
    expect(await page.run(untouched)).toEqual([true, true, true, false, false]);
    await page.run(() => [Carp.configure({ trail: true }), Carp.uninstall(), Carp.uninstall()]);
    expect(await page.run(untouched)).toEqual([true, true, true, true, true]);
  });
});
