/** What the panel shows of one report. */
import { expect, test } from 'vitest';
import { explainedReport, exportOf } from '../support/sample.js';
import { inChromium } from '../support/suite.js';

inChromium(({ open }) => {
  async function showing(...reports) {
    const page = await open();
    await page.run((file) => Carp.importReports(file).then(Carp.show), exportOf(...reports));
    return page;
  }

  test("a frame's values stand with its code, and an object among them opens", async () => {
    const page = await showing(explainedReport());
    const values = () => $$('.code .parameters > .leaf, .parameters summary').map((value) => value.textContent);
    expect(await page.run(values)).toEqual(['date: "2024-13-45"', 'user: {id: 7}']);
    await page.click('.parameters summary');
    expect(await page.run(() => $('.parameters .leaf', 'id: 7').checkVisibility())).toBe(true);
    await page.click('.call', 'run(n: 3)');
    expect(await page.run(values)).toEqual(['n: 3']);
  });

  test('the hint and the request stand under the message, and a long answer leaves the blamed line in view', async () => {
    const report = explainedReport();
    report.request.answer += '\nand more'.repeat(200);
    const page = await showing(report);
    expect(await page.run(() => $('.detail').textContent)).toMatch(
      /Request failedHint: .*POST \/api\/posts: status 422Sent.*"title".*Answer.*is required.*await post.*in <Form>/s,
    );
    const bottoms = await page.run(() => ['mark', '.detail'].map((name) => $(name).getBoundingClientRect().bottom));
    expect(bottoms[0]).toBeLessThan(bottoms[1]);
  });

  test.each([860, 336])('a mark far along its line is in view in a panel of %i px', async (width) => {
    const report = explainedReport({ request: undefined });
    Object.assign(report.blame.excerpt, { mark: 151, lines: ['', '', `${'item + '.repeat(21)}of(cart.items);`] });
    const page = await showing(report);
    const [mark, detail] = await page.run((width) => {
      $('.panel').style.width = `${width}px`;
      return ['mark', '.detail'].map((name) => $(name).getBoundingClientRect());
    }, width);
    expect([mark.left > detail.left, mark.right < detail.right, mark.bottom < detail.bottom]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('only http and https addresses are links', async () => {
    const message = 'See (http://a.test/x?y=1), not javascript:alert(1), file:///etc or <a href="data:,">this</a>';
    const page = await showing(explainedReport({ message }));
    expect(await page.run(() => [$('.message').textContent, $$('a').map(({ href }) => href)])).toEqual([
      message,
      ['http://a.test/x?y=1', 'https://example.test/docs'],
    ]);
  });

  test('a caught report is counted apart and marked, has a filter, and is neither opened nor announced', async () => {
    const page = await open();
    await page.run(() => {
      const { reporter } = globalThis[Symbol.for('carp-overlay')];
      console.error('logged');
      for (const message of ['taken', 'swallowed'])
        reporter.record({ level: 'error', source: 'caught', name: 'Error', message, stack: '', caught: true });
    });
    await page.reports(1);
    expect(await page.until(() => $('[aria-live]').textContent)).toBe('error: logged');
    expect([await page.run(() => $('.badge').textContent), await page.panelText()]).toEqual([
      '1 error 2 caught ',
      undefined,
    ]);
    await page.click('.badge');
    expect(await page.run(() => $$('.row .tag').map((tag) => tag.textContent))).toEqual(['caught', 'caught']);
    await page.click('.filters button', '2 caught');
    expect(await page.run(() => $$('.said').map((row) => row.textContent))).toEqual(['error: logged']);
  });
});
