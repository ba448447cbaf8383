/** "Treat as library" on a helper that fails for several callers. */
import { expect, test } from 'vitest';
import { inEachEngine } from '../support/suite.js';

const FILES = {
  '/helper.js': `function check() {\n  console.error('bad date');\n  return 1;\n}`,
  '/app.js': `function cart() { return [check()]; }\nfunction shop() { return [0, check()]; }`,
};
const LAYOUT = { head: '<script src="/helper.js"></script>' };

async function rows(page) {
  const line = ({ blame, count, muted }) => `${blame.function} ${count}${muted ? ' muted' : ''}`;
  return (await page.reports()).map(line).sort();
}

const call = (page, ...names) => page.run((names) => Carp.flush(names.map((name) => window[name]())), names);

async function toggle(page) {
  await page.run(() => $('.treat[title="helper.js"]').click());
  return rows(page);
}

async function flipMute(page, place) {
  await page.run(
    (place) =>
      [$('.row', place).click(), ($('.actions button', 'Mute') ?? $('.actions button', 'Unmute')).click()].length,
    place,
  );
}

inEachEngine(({ open }) => {
  async function failed() {
    const page = await open(FILES, LAYOUT);
    await call(page, 'cart', 'cart', 'shop', 'cart');
    await page.click('.badge');
    await page.click('.filters button', 'muted');
    return page;
  }

  test('each caller gets its count, however often it is toggled', async () => {
    const page = await failed();
    for (const _round of [1, 2, 3]) {
      expect(await toggle(page)).toEqual(['cart 3', 'shop 1']);
      expect(await page.run(() => $('.badge').textContent)).toBe('2 errors ');
      expect(await toggle(page)).toEqual(['check 4']);
    }
  });

  test("the callers' counts are stored, and only those of this load are current", async () => {
    const page = await failed();
    await page.reload();
    await call(page, 'shop');
    await page.click('.badge');
    expect(await toggle(page)).toEqual(['cart 3', 'shop 2']);
    expect((await page.reports()).filter(({ current }) => current)).toMatchObject([{ count: 2 }]);
  });

  test("one caller's mute hides no other caller, and is still there afterwards", async () => {
    const page = await failed();
    await toggle(page);
    await flipMute(page, 'app.js:1');
    for (const count of [4, 5]) {
      expect(await toggle(page)).toEqual([`check ${count}`]);
      await call(page, 'cart');
      expect(await toggle(page)).toEqual([`cart ${count} muted`, 'shop 1']);
    }
  });

  test("the helper's mute goes to its callers and back, and so does its unmute", async () => {
    const page = await failed();
    await flipMute(page, 'helper.js');
    await toggle(page);
    await call(page, 'shop');
    expect(await rows(page)).toEqual(['cart 3 muted', 'shop 2 muted']);
    expect(await toggle(page)).toEqual(['check 5 muted']);
    await flipMute(page, 'helper.js');
    expect(await toggle(page)).toEqual(['cart 3', 'shop 2']);
  });

  test('a count whose callers are not known is left where it is, and the panel says so', async () => {
    const page = await failed();
    await page.run(async () => {
      const file = await Carp.exportReports();
      await Carp.clear();
      await Carp.importReports(file);
      Carp.show();
    });
    await call(page, 'shop');
    for (const _round of [1, 2]) {
      expect(await toggle(page)).toEqual(['check 4', 'shop 1']);
      expect(await page.run(() => $('.status').textContent)).toContain('Left 1 old report unchanged');
      expect(await toggle(page)).toEqual(['check 5']);
    }
  });
});
