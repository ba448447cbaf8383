import { expect, test } from 'vitest';
import { exportOf, sampleReport } from '../support/sample.js';
import { inEachEngine } from '../support/suite.js';

inEachEngine(({ app, open }) => {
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
