/** What the plugin keeps from those who can reach the dev server. */
import { get } from 'node:http';
import { join } from 'node:path';
import { text as bodyOf } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { createLogger } from '../../node_modules/vite/dist/node/index.js';
import { sampleReport } from '../support/sample.js';
import { projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';

/** Sends the path as it is, which `fetch` would tidy. */
const ask = (site, path, headers) =>
  new Promise((resolve, reject) =>
    get(site.url, { path, headers }, (response) => resolve(bodyOf(response))).on('error', reject),
  );

test.each([
  ['.carp.jsonl', '/'],
  ['logs/carp reports.json', '/shop/'],
  ['public/carp.txt', '/'],
])('the file %s is served under no spelling, and its neighbours still are', async (file, base) => {
  const root = projectOf({ [file]: '"private"', [`${file}.old`]: '"private"', [`other/${file}`]: '"public"' });
  const site = await startVite(root, { base, plugins: [carp({ file })] });
  onTestFinished(site.close);
  const name = encodeURI(file);
  const paths = [
    name,
    name.replace('public/', ''),
    name.replace('c', '%63'),
    `${name}.old`,
    `${name}/`,
    `other/../${name}`,
    `./${name}`,
    `@fs${encodeURI(join(root, file))}`,
    `@fs/${encodeURI(join(root, file))}`,
    `@id/${encodeURI(join(root, file))}`,
  ];
  for (const path of paths) {
    for (const query of ['', '?raw', '?import&raw??', '?import&inline', '#']) {
      expect.soft(await ask(site, base + path + query), path + query).not.toMatch(/private|InByaXZhdGUi/);
    }
  }
  expect(await ask(site, base + name)).toContain('not served');
  expect(await ask(site, `${base}other/${name}`)).toContain('public');
});

test.each([
  ['its own page', true, { origin: 'http://127.0.0.1:PORT' }],
  ['its own page by a network address', true, { origin: 'http://192.168.1.5:PORT', host: '192.168.1.5:PORT' }],
  ['a page under an allowed host', true, { origin: 'http://a.shop.test', host: 'a.shop.test' }],
  ['a local backend that has loaded Carp from it', true, { origin: 'http://localhost:8000', hasLoaded: true }],
  ['a listed backend', true, { origin: 'https://backend.test', hasLoaded: true, cors: { origin: [/backend/] } }],
  ['another local page', false, { origin: 'http://localhost:8000' }],
  ['another site, even where CORS lets all in', false, { origin: 'https://other.test', hasLoaded: true, cors: true }],
  ['a sandboxed page', false, { origin: 'null', hasLoaded: true }],
  ['a program that is no page', false, {}],
])('a report from %s is taken: %s', async (_who, isTaken, { hasLoaded, cors, ...given }) => {
  const said = [];
  const customLogger = { ...createLogger('silent'), warn: (text) => said.push(text) };
  // Without its own check, Vite is as its older versions are.
  const site = await startVite(projectOf({}), {
    plugins: [carp()],
    customLogger,
    legacy: { skipWebSocketTokenCheck: true },
    server: { cors, allowedHosts: ['.shop.test'] },
  });
  onTestFinished(site.close);
  const headers = JSON.parse(JSON.stringify(given).replaceAll('PORT', new URL(site.url).port));
  if (hasLoaded) await ask(site, '/@carp-overlay/connect.js', headers);
  const socket = new WebSocket(site.url.replace('http', 'ws'), 'vite-hmr', { headers });
  onTestFinished(() => socket.terminate());
  const data = sampleReport({ level: 'warning', message: 'sent', current: true });
  socket.on('open', () => socket.send(JSON.stringify({ type: 'custom', event: 'carp:report', data })));
  await expect.poll(() => said, { timeout: 20_000 }).toEqual([expect.stringMatching(isTaken ? /sent/ : /Ignoring/)]);
});
