/** What needs Chromium's own tools: emulation, downloads and the file chooser. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { inChromium, projectOf } from '../support/suite.js';
import { eventually } from '../support/wait.js';

const TROUBLES = `console.warn('low', { a: [1, 'b'] }); // a comment
history.pushState(null, '', '?size=9');
[1].forEach(() => { throw new Error('long '.repeat(300), { cause: new Error('inner') }); });`;

inChromium(({ app, visit }) => {
  test.each([
    ['light', 1200],
    ['dark', 1200],
    ['light', 360],
  ])('axe-core finds nothing, and nothing overflows, in %s at %i px', async (scheme, width) => {
    const page = await app(TROUBLES, { body: '<main><h1>Shop</h1></main>' });
    await page.raw.emulateMediaFeatures([
      { name: 'prefers-color-scheme', value: scheme },
      { name: 'prefers-reduced-motion', value: 'reduce' },
    ]);
    await page.raw.setViewport({ width, height: 720 });
    await page.reports(2);
    await page.evaluate(axe.source);
    const audit = () =>
      page.run(
        `async () => (await axe.run()).violations.flatMap(({ id, nodes }) => nodes.map((node) => id + node.html))`,
      );
    expect(await audit()).toEqual([]);
    await page.click('.row', 'low');
    expect(await audit()).toEqual([]);
    const panel = await page.run(() => {
      const { backgroundColor, animationName } = getComputedStyle($('.panel'));
      const overflows = ['.panel', '.detail'].some((selector) => $(selector).scrollWidth > $(selector).clientWidth);
      return {
        isLight: backgroundColor === 'rgb(255, 255, 255)',
        animationName,
        overflows: overflows || $('.panel').offsetLeft < 0,
      };
    });
    expect(panel).toEqual({ isLight: scheme === 'light', animationName: 'none', overflows: false });
  });

  test('at 360 px the list has four rows or more in view, above a mark that is far along its line', async () => {
    const warnings = [...'abcdefg'].map((text) => `console.warn('${text}');\n`).join('');
    const page = await app(`${warnings}const list = [${'1000, '.repeat(16)}null.size];`);
    await page.raw.setViewport({ width: 360, height: 640 });
    await page.reports(8);
    await page.pointOf('.badge');
    const inView = await page.run(() => {
      const isInView = (element) => {
        const { left, bottom } = element.getBoundingClientRect();
        return element.contains(element.getRootNode().elementFromPoint(left + 5, bottom - 2));
      };
      return [$$('.row').filter(isInView).length >= 4, isInView($('mark'))];
    });
    expect(inView).toEqual([true, true]);
  });

  test('at 360 px a badge with every kind of report fits on the screen', async () => {
    const page = await app(`for (const word of 'abcdefghijkl') {
      console.warn(word); console.error(word); fetch('/' + word); setTimeout(() => { throw new Error(word + '!'); });
    }`);
    await page.raw.setViewport({ width: 360, height: 640 });
    await page.until(() => $('.badge', '12 caught') && $('.badge', '12 fatals'));
    const { left, right } = await page.run(() => $('.badge').getBoundingClientRect());
    expect([left >= 0, right <= 360]).toEqual([true, true]);
  });

  test('Export and Save download files, the HTML one opens with no script, and Import reads the JSON one', async () => {
    const page = await app(TROUBLES);
    const folder = projectOf({});
    const session = await page.raw.createCDPSession();
    await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
    const downloaded = (name) => eventually(() => readdirSync(folder).includes(name) && join(folder, name));
    const reports = await page.reports(2);

    await page.click('button', 'Export');
    const json = await downloaded('carp-reports.json');
    expect(JSON.parse(readFileSync(json, 'utf8'))).toEqual({
      format: 'carp',
      version: 1,
      reports: reports.map(({ current, ...stored }) => stored),
    });
    await page.raw.select('carp-overlay >>> select', 'html');
    await page.click('button', 'Save');
    const single = await downloaded('carp-report.html');

    await page.run(() => Carp.clear().then(Carp.show));
    const [chooser] = await Promise.all([page.raw.waitForFileChooser(), page.click('button', 'Import')]);
    await chooser.accept([json]);
    expect(await page.reports(2)).toEqual(reports.map((report) => ({ ...report, current: false })));

    const opened = await visit(`file://${single}`);
    expect(
      await opened.run(() => [
        document.querySelectorAll('article').length,
        document.querySelectorAll('script, [src], [href]').length,
      ]),
    ).toEqual([1, 0]);
  });
});
