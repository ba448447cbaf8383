/** Two apps with a router, a data layer and a client of their own: silent when healthy, and exact about each bug. */
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { lineOf } from '../support/site.js';
import { inChromium } from '../support/suite.js';
import { eventually } from '../support/wait.js';
import { prepare, serveApp } from './app.js';
import { BLOG, ORDERS } from './bugs.js';

describe.each([
  ['blog', BLOG],
  ['orders', ORDERS],
])('%s', (name, { tour, bugs }) => {
  let root;
  let server;
  let socket;
  beforeAll(async () => {
    root = await prepare(name);
    server = await serveApp(root, 'vite dev --host 127.0.0.1');
    // With no client, Vite saves an edit's reload for the next one: a test's page, which may have been clicked by then.
    socket = new WebSocket(server.url.replace('http', 'ws'), 'vite-hmr');
    await once(socket, 'open');
  }, 600_000);
  afterAll(() => {
    socket?.terminate();
    return server?.close();
  });

  const read = (file) => readFileSync(join(root, file), 'utf8');

  const healthy = (file) => readFileSync(join(import.meta.dirname, 'apps', name, file), 'utf8');

  /** Resolves once the server has noticed. */
  async function write(file, text) {
    const served = () => fetch(new URL(file, server.url)).then((reply) => reply.text());
    const sourceIn = (code) => atob(/;base64,(\S+)\s*$/.exec(code)[1]);
    writeFileSync(join(root, file), text);
    await eventually(async () => JSON.parse(sourceIn(await served())).sourcesContent.includes(text));
  }

  let planted;
  /** Each file is written once, since Vite's watcher takes two quick edits for one. */
  async function plant([file, from, to]) {
    expect(healthy(file)).toContain(from);
    if (planted && planted !== file) await write(planted, healthy(planted));
    planted = file;
    await write(
      file,
      healthy(file).replace(from, () => to),
    );
  }

  async function follow(visit, [path, ...buttons]) {
    const page = await visit(new URL(path, server.url).href);
    for (const button of buttons) await page.click(`body ${button}`);
    return page;
  }

  const reportsOf = (page) =>
    page.until(async () => {
      await pause(100);
      const reports = await Carp.reports({ caught: true });
      return reports.every(({ pending }) => !pending) && reports.filter(({ current }) => current);
    });

  inChromium(({ visit }) => {
    test('healthy, it is silent', async () => {
      expect(await reportsOf(await follow(visit, tour))).toEqual([]);
    });

    test.each(Object.entries(bugs))(
      '%s',
      async (_bug, { edit, at = [edit[0], edit[2]], steps, args, note, report }) => {
        await plant(edit);
        const page = await follow(visit, steps);

        const blame = { file: at[0], line: lineOf(read(at[0]), at[1]) };
        const brief = ({ frames, values, trail, ...rest }) => ({ caught: undefined, ...rest });
        const timeout = Number(process.env.CARP_WAIT ?? 30_000);
        await expect
          .poll(async () => (await reportsOf(page)).map(brief), { timeout })
          .toMatchObject([{ caught: undefined, ...report, blame }]);
        const [found, ...others] = await reportsOf(page);
        expect(others).toEqual([]);
        if (args) expect(found.frames.map((frame) => frame.args).join('\n')).toContain(args);
        if (note) expect(found.notes.join('\n')).toContain(note);
      },
    );
  });
});
