import { expect, test } from 'vitest';
import { inDatabase, storedMessages } from '../../support/database.js';
import { inEachEngine } from '../../support/suite.js';
import { eventually } from '../../support/wait.js';

const WARN = 'function warn(text) { console.warn(text); return 1; }';

const FAILURES = {
  missing: `const real = indexedDB; const set = (value) => Object.defineProperty(window, 'indexedDB', { value, configurable: true }); set(undefined); window.mend = () => set(real);`,
  // WebKit makes `indexedDB` anew, without what was set on it, unless a script holds it.
  refused: `const held = indexedDB; held.open = () => { throw new DOMException('no', 'SecurityError'); }; window.mend = () => delete held.open;`,
  'never answering': `const held = indexedDB; held.open = () => ({}); window.mend = () => delete held.open;`,
  full: `const { put } = IDBObjectStore.prototype; IDBObjectStore.prototype.put = function (...args) { const request = put.apply(this, args); this.transaction.abort(); return request; };
    window.mend = () => { IDBObjectStore.prototype.put = put; };`,
};

inEachEngine(({ app, visit }) => {
  test('reports outlive a reload, and clear() empties memory and storage', async () => {
    const page = await app(WARN);
    await page.run(() => warn('kept'));
    const before = await page.reports(1);
    await page.reload();
    expect(await page.reports()).toEqual([{ ...before[0], current: false }]);
    await page.run(() => Carp.clear());
    expect([await page.reports(), await storedMessages(page)]).toEqual([[], []]);
  });

  test('counts from two tabs add up, and each sees the other live', async () => {
    const one = await app(WARN);
    const two = await visit(one.site.url);
    const burst = async () => {
      for (let round = 0; round < 15; round++) await Carp.flush(warn('shared'), warn('shared'));
    };
    await Promise.all([one.run(burst), two.run(burst)]);
    const total = (reports) => reports.reduce((sum, report) => sum + report.count, 0);
    expect([total(await one.reports()), total(await two.reports())]).toEqual([60, 60]);
    await one.run(() => Carp.show());
    await two.run(() => Carp.flush(warn('news')));
    await one.until(() => $('.fold', 'Earlier (1)'));
  });

  test('what one tab clears does not come back from another', async () => {
    const one = await app(WARN);
    const two = await visit(one.site.url);
    await one.run(() => Carp.flush(warn('a'), warn('b')));
    await two.run(() => Carp.clear());
    await one.until(() => !document.querySelector('carp-overlay'));
    await one.run(() => Carp.flush(warn('a')));
    expect(await two.reports()).toMatchObject([{ message: 'a', count: 1 }]);
  });

  test.each(Object.keys(FAILURES))(
    'with IndexedDB %s, works from memory, says "not saved", and recovers',
    async (failure) => {
      const page = await app(`${WARN}\nwarn('held');`, { before: `<script>${FAILURES[failure]}</script>` });
      expect(await page.reports(1)).toMatchObject([{ message: 'held' }]);
      await page.until(() => $('.badge', 'not saved'));
      await page.run(() => void mend());
      await page.until(() => !$('.badge', 'not saved'));
      expect(await storedMessages(page)).toEqual(['held']);
      expect(await page.reports()).toMatchObject([{ count: 1 }]);
    },
  );

  test('recovers when its connection is closed, and does not block a deletion', async () => {
    const before = `<script>const { transaction } = IDBDatabase.prototype;
      IDBDatabase.prototype.transaction = function (...args) { window.connection = this; return transaction.apply(this, args); };</script>`;
    const page = await app(`${WARN}\nwarn('one');`, { before });
    await page.reports(1);
    await page.run(() => Carp.flush(connection.close(), warn('two')));
    await eventually(async () => (await storedMessages(page)).length === 2);
    await page.run(
      () =>
        new Promise((resolve) =>
          Object.assign(indexedDB.deleteDatabase('carp-overlay'), { onsuccess: () => resolve(1) }),
        ),
    );
    await page.run(() => Carp.flush(warn('three')));
    expect(await storedMessages(page)).toEqual(['three']);
  });

  test('a flood while storage is down stays bounded, and its drops are counted after it recovers', async () => {
    const page = await app(WARN, {
      before: `<script>${FAILURES.refused}</script>`,
      attributes: 'data-max-reports="5"',
    });
    await page.run(async () => {
      for (let n = 0; n < 60; n++) await Carp.flush(warn(`w${n}`));
      mend();
    });
    await page.reports();
    expect(await storedMessages(page)).toEqual(['w55', 'w56', 'w57', 'w58', 'w59']);
    await page.click('.badge');
    expect(await page.panelText()).toContain('55 reports dropped');
  });

  test('repeats while storage is down add to the stored count', async () => {
    const page = await app(WARN, {
      before: `<script>if (sessionStorage.isDown) { ${FAILURES.refused} }</script>`,
      attributes: 'data-max-reports="2"',
    });
    const repeat = async () => {
      for (let n = 0; n < 20; n++) await Carp.flush(['low'].map(warn));
      sessionStorage.isDown = true;
    };
    await page.run(repeat);
    await page.reload();
    await page.run(repeat);
    await page.run(() => void mend());
    expect(await page.reports(1)).toMatchObject([{ count: 40 }]);
  });

  test('a report that had to avoid a newer record goes on counting once that is gone', async () => {
    const page = await app(`${WARN}\nwarn('low');`);
    const [{ id }] = await page.reports(1);
    await inDatabase(page, (store, key) => [store.put({ version: 2 }, key)], `report:0:${id}`);
    await page.reload();
    await page.reports(1);
    await inDatabase(page, (store, key) => [store.delete(key)], `report:0:${id}`);
    await page.reload();
    expect([await page.reports(1), await storedMessages(page)]).toMatchObject([[{ count: 2 }], ['low']]);
  });

  test('damaged and newer records are left untouched, and the rest open', async () => {
    const page = await app(`${WARN}\nwarn('sound'); warn('newer');`);
    const [, { id }] = await page.reports(2);
    const odd = {
      [`report:0:${id}`]: { version: 2, future: true },
      'report:0:x': { version: 1, report: { id: 'x' } },
      junk: 7,
    };
    await inDatabase(page, (store, odd) => Object.entries(odd).map(([key, record]) => store.put(record, key)), odd);
    await page.reload();
    expect(await page.reports(2)).toMatchObject([
      { message: 'sound', count: 2 },
      { message: 'newer', count: 1 },
    ]);
    await page.run(() => Carp.clear());
    expect(await inDatabase(page, (store, keys) => keys.map((key) => store.get(key)), Object.keys(odd))).toEqual(
      Object.values(odd),
    );
  });

  test('no secret reaches the database, the overlay or an export', async () => {
    const page = await app(`
      history.replaceState(null, '', '/?api_key=LEAK1#access_token=LEAK2');
      const password = 'LEAK3';
      const login = Carp.traced((user, password, more) => { Carp.cluck('login', { headers: new Headers({ Authorization: 'LEAK' + 4 }) }); });
      login('ada', 'LEAK' + 5, { cvv: 'LEAK' + 6 });
      console.warn('password', 'LEAK' + 7, [{ name: 'Cookie', value: 'LEAK' + 8 }], JSON.stringify({ secret: 'LEAK9' }));
      throw new Error('Unexpected token at ' + location.href, { cause: new Error('Bearer LEAK10') });`);
    await page.reports(3);
    const exported = await page.run(() =>
      Promise.all(['json', 'log', 'markdown', 'html'].map((format) => Carp.exportReports(format))),
    );
    const everything = JSON.stringify([
      exported,
      await inDatabase(page, (store) => [store.getAll()]),
      await page.panelText(),
    ]);
    expect(everything.match(/.{20}LEAK\d+/g)).toBeNull();
    expect(everything).toContain('Unexpected token at');
  });
});
