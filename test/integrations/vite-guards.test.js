/** What the plugin keeps from those who can reach the dev server. */
import { get } from 'node:http';
import { join } from 'node:path';
import { text as bodyOf } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/integrations/vite/plugin.js';
import { projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';

/** Sends the path as it is, which `fetch` would tidy. */
const ask = (site, path) =>
  new Promise((resolve, reject) =>
    get(site.url, { path }, (response) => resolve(bodyOf(response))).on('error', reject),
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
