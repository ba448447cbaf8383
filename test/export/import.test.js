import { expect, test } from 'vitest';
import { exportOf, sampleReport } from '../support/sample.js';
import { inChromium } from '../support/suite.js';

inChromium(({ app, open }) => {
  test('an export opens elsewhere as it was, and importing it twice changes nothing', async () => {
    const source = await app(
      `Carp.carp('low', { a: [1], token: 'abc' });\nthrow new Error('password=abc', { cause: new Error('inner') });`,
    );
    await source.reports(2);
    const exported = await source.run(() => Carp.exportReports('json'));
    const page = await open();
    for (const _round of [1, 2]) {
      expect(await page.run((file) => Carp.importReports(new Blob([file])), exported)).toBe(2);
      await page.reload();
      expect(JSON.parse(await page.run(() => Carp.exportReports('json')))).toEqual(JSON.parse(exported));
    }
  });

  test('a file in UTF-8 or UTF-16 with a byte-order mark opens as a clean one', async () => {
    const page = await open();
    const text = `\ufeff${exportOf(sampleReport({ message: 'bång 🐟' }))}`;
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      await page.run(
        (bytes) => Carp.clear().then(() => Carp.importReports(new Blob([new Uint8Array(bytes)]))),
        [...bytes],
      );
      expect(await page.reports()).toMatchObject([{ message: 'bång 🐟' }]);
    }
  });

  test("a colleague's file changes no mute of yours, and pushes none of your reports out", async () => {
    const page = await app(`console.warn('wanted');\nconsole.warn('noise');`, { attributes: 'data-max-reports="4"' });
    await page.click('.badge');
    await page.click('.actions button', 'Mute');
    const later = { lastSeen: Date.now() + 1000, firstSeen: Date.now() + 1000 };
    const flipped = (await page.reports(2)).map((report) => ({ ...report, ...later, muted: !report.muted }));
    const theirs = [1, 2, 3].map((n) =>
      sampleReport({ ...later, id: `t${n}`, group: `g${n}`, level: 'fatal', message: 'theirs' }),
    );
    await page.drop('.detail', { 'ada.json': exportOf(...flipped, ...theirs) });
    expect(await page.until(() => $('.status span', 'Imported').textContent)).toBe(
      'ada.json: Imported 2 reports. The list had 2 of them already. 1 more did not fit within maxReports (4).',
    );
    await page.reload();
    expect((await page.reports()).map(({ message, muted }) => `${message} ${muted}`)).toEqual([
      'wanted false',
      'noise true',
      'theirs false',
      'theirs false',
    ]);
  });

  test("after an import of fatals, new reports get in and the user's own stay, and a second import adds nothing", async () => {
    const page = await app(`console.warn('mine');`, { attributes: 'data-max-reports="3"' });
    const later = { lastSeen: Date.now() + 1000, level: 'fatal', message: 'theirs' };
    const file = exportOf(...[1, 2].map((n) => sampleReport({ ...later, id: `t${n}`, group: `g${n}` })));
    await page.reports(1);
    await page.drop('.badge', { 'a.json': file, 'b.json': file });
    expect(await page.until(() => $('.status span', 'Nothing').textContent)).toBe(
      'a.json: Imported 2 reports.\nb.json: Nothing was added. The list had 2 of them already.',
    );
    await page.run(() => Carp.flush(console.warn('new')));
    expect((await page.reports()).map(({ message }) => message)).toEqual(['theirs', 'mine', 'new']);
  });

  test('a refused file leaves the history as it was, and an accepted one is redacted', async () => {
    const page = await open();
    await expect(page.run((file) => Carp.importReports(file), exportOf(sampleReport(), {}))).rejects.toThrow(
      'reports[1].id',
    );
    expect(await page.reports()).toEqual([]);
    await page.run((file) => Carp.importReports(file), exportOf(sampleReport({ message: 'token=abc' })));
    expect(await page.reports()).toMatchObject([{ message: 'token=[redacted]' }]);
  });
});
