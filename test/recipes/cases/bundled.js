/** What each adapter on the webpack loader gives. `app` is as in `apps.test.js`, and writes to `public/carp.jsonl`. */
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { socketPath } from '../../../dist/module/dev-server/channel.js';
import { sampleReport } from '../../support/sample.js';
import { lineOf } from '../../support/site.js';
import { eventually } from '../../support/wait.js';

export const currentIn = (page) =>
  page.until(async () => {
    const reports = await Carp.reports({ caught: true });
    const current = reports.filter(({ current, muted }) => current && !muted);
    return current.length > 0 && current.every(({ pending }) => !pending) && current;
  });

export function bundledCases(app, visit) {
  const { file } = app;

  test('a fault is printed once and written to the file, which is not served', async () => {
    const printed = app.printedFromNow();
    await app.cause(await visit('about:blank'), 'reject');
    await eventually(() => printed().includes('[carp]'));
    await eventually(() => app.read('public/carp.jsonl').includes('no stock'));
    for (const path of ['carp.jsonl', '%63arp.jsonl?x', 'a/../carp.jsonl/'])
      expect((await fetch(app.server.url + path)).status).toBe(403);
    expect(printed().match(/RangeError: no stock/g)).toHaveLength(1);
  });

  test.each([
    ['another local page', 'http://localhost:1'],
    ['another site', 'https://other.test'],
  ])('%s cannot send a report', async (_who, origin) => {
    const printed = app.printedFromNow();
    const socket = new WebSocket(new URL(socketPath(app.root), app.server.url.replace('http', 'ws')), { origin });
    socket.on('open', () => socket.send(JSON.stringify({ event: 'carp:report', data: sampleReport({ message: 'forged' }) })));
    expect(await new Promise((resolve) => socket.on('error', resolve))).toMatchObject({ message: /403/ });
    await eventually(() => printed().includes(`[carp] Ignoring ${origin}`));
  });

  test('an error that a library swallows is a caught report, with its arguments', async () => {
    const page = await visit(app.server.url);
    await app.ready(page);
    await page.click('body #swallow');
    expect(await currentIn(page)).toMatchObject([
      { caught: true, blame: { ...app.marked('swallow'), args: 'order: {id: 7}' } },
    ]);
  });

  test.each([
    ['a syntax error', 'const user = ;', /Expression expected/],
    ['a broken import', "import user from './nope.js';", /Can't resolve '.\/nope.js'/],
  ])('%s is one report on its line, after a reload too, and leaves the panel shut', async (_what, line, message) => {
    const page = await visit(app.server.url);
    await app.ready(page);
    const source = app.read(file);
    const blame = { file, line: lineOf(source, 'const user = {};') };
    const expected = [{ name: 'CompileError', message: expect.stringMatching(message), blame }];
    const faults = async () => (await currentIn(page)).filter(({ request }) => !request);
    try {
      app.write(file, source.replace('const user = {};', line));
      expect(await eventually(async () => (await faults()).length && faults())).toMatchObject(expected);
      await page.goto(app.server.url);
      expect(await faults()).toMatchObject(expected);
      expect(await page.panelText()).toBeUndefined();
    } finally {
      app.write(file, source);
    }
    await page.until(async () => !(await Carp.reports()).some(({ name, current }) => current && name === 'CompileError'));
    await app.ready(page);
  });
}
