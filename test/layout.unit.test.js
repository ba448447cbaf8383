import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/site.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('the linter forbids each folder of src/ the ones that docs/contributing.md lists after it', () => {
  const order = Array.from(read('docs/contributing.md').matchAll(/^\| `([\w-]+)\/`/gm), ([, folder]) => folder);
  const folders = readdirSync(join(ROOT, 'src')).filter((name) => !name.includes('.'));
  expect(order.toSorted()).toEqual(folders.toSorted());

  const { overrides } = JSON.parse(read('biome.layers.jsonc').replace(/^\s*\/\/.*/gm, ''));
  const rules = overrides.map(({ includes, linter }) => [
    includes,
    linter.rules.style.noRestrictedImports.options.patterns[0].group,
  ]);
  const after = (index) => order.slice(index + 1).map((folder) => `**/${folder}/**`);
  expect(rules).toEqual(order.slice(0, -1).map((folder, index) => [[`src/${folder}/**`], after(index)]));
});
