/** The files beside this one were written by a release, and are never written again. Each must still open whole. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readReport } from '../../src/report/schema.ts';
import { inDatabase } from '../support/database.js';
import { html } from '../support/site.js';
import { inChromium } from '../support/suite.js';

const frozen = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
/** A report from before groups gets its own as it is read. Verdicts on an edit are no part of a report. */
const whenRead = ({ outdated, edited, gone, entry, ...report }) => ({
  ...report,
  group: expect.stringMatching(/^g\w{14}$/),
  current: false,
});
const exported = JSON.parse(frozen('export-1.json')).reports.map(whenRead);
/** Written under the Vite plugin. They have caught reports, a request, parameters, and what an edit leaves. */
const withCaught = JSON.parse(frozen('export-1-caught.json')).reports.map(whenRead);

/** The script that the journal's stacks lie in. */
const JOURNAL_APP = `function warn(text) {
  console.warn(text, { sku: 7 });
}
function fail() {
  throw new RangeError('no stock', { cause: new Error('shelf is empty') });
}
function leave() {
  location.href = '/plain.html';
  for (const _ of [1, 2]) warn('last warning');
  fail();
}`;

/** The scripts whose reports the preferences name. */
const PREFERENCES_APP = {
  '/vendor.js': `function check() { console.warn('from vendor'); }`,
  '/app.js': `check();\nconsole.warn('noise');\nthrow new Error('put away');`,
  '/shop.html': html({ body: '<script src="/vendor.js"></script><script src="/app.js"></script>' }),
  '/': '<p>No Carp yet',
};

test("each line of the plugin's version 1 file is a whole report", () => {
  const lines = frozen('lines-1.jsonl').trim().split('\n');
  expect(lines).toHaveLength(2);
  for (const { format, version, ...report } of lines.map((line) => JSON.parse(line))) {
    expect([format, version]).toEqual(['carp', 1]);
    expect(readReport(report)).toEqual(whenRead(report));
  }
});

inChromium(({ open }) => {
  const all = (page) => page.run(() => Carp.reports({ caught: true }));

  test.each([
    ['export-1.json', exported],
    ['export-1-caught.json', withCaught],
  ])('the version 1 export %s opens whole', async (name, expected) => {
    const page = await open();
    await page.run((file) => Carp.importReports(file), frozen(name));
    expect(await all(page)).toEqual(expected);
  });

  test.each([
    ['records-1.json', exported],
    ['records-1-caught.json', withCaught],
  ])('the version 1 records in %s open whole', async (name, expected) => {
    const page = await open();
    await page.reports();
    await inDatabase(
      page,
      (store, records) => records.map(([key, record]) => store.put(record, key)),
      JSON.parse(frozen(name)),
    );
    await page.reload();
    expect(await all(page)).toEqual(expected);
  });

  test('a version 1 journal is replayed, and what it left unmapped gets its blame', async () => {
    const page = await open({ '/app.js': JOURNAL_APP });
    await page.reports();
    const journal = frozen('journal-1.json').replace(/http:\/\/shop\.test:\d+/g, page.site.url);
    await page.run((items) => void Object.assign(sessionStorage, items), JSON.parse(journal));
    await page.reload();
    const trail = [{ kind: 'click', text: 'button' }];
    expect(await page.reports(4)).toMatchObject([
      { message: 'low stock {sku: 7}', count: 2, muted: false, trail },
      { message: 'noise {sku: 7}', muted: true },
      { message: 'last warning {sku: 7}', count: 2, blame: { file: 'app.js', line: 2 }, values: [{ label: 'Object' }] },
      { level: 'fatal', name: 'RangeError', blame: { line: 5 }, causes: [{ message: 'shelf is empty' }], trail },
    ]);
    expect(await page.run(() => sessionStorage.length)).toBe(0);
  });
});

// An id holds the blamed column, in which engines differ, and these preferences were made in Chromium.
inChromium(({ open }) => {
  test('version 1 preferences still place, size, mute, treat and dismiss', async () => {
    const page = await open(PREFERENCES_APP);
    await page.run((items) => void Object.assign(localStorage, items), JSON.parse(frozen('preferences-1.json')));
    await page.goto(`${page.site.url}/shop.html`);
    const [treated, noise] = await page.reports(3);
    expect(treated.blame).toMatchObject({ file: 'app.js', line: 1 });
    expect(noise.muted).toBe(true);
    expect(await page.run(() => [$('.dock').className, $('.panel').style.width, $('.panel').style.height])).toEqual([
      'dock top left',
      '820px',
      '460px',
    ]);
    expect(await page.panelText()).toBeUndefined();
  });
});
