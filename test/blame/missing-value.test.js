import vue from '@vitejs/plugin-vue';
import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';

/** Code that fails, with what its note must name, or null where it must say nothing. */
const CHAINS = [
  ['cart.items.length', '`cart.items` is undefined.'],
  ['cart.owner.name', '`cart.owner` is null.'],
  ['cart.lines.length + cart.items.length', '`cart.items` is undefined.'],
  ['cart.items.length + cart.lines.length', '`cart.items` is undefined.'],
  ['cart.next.next.next.next', '`cart.next.next` is undefined.'],
  [
    'cart\n    .lines\n    .find((line) => line.sku === "x")\n    .price',
    '`cart.lines.find((line) => line.sku === "x")` is undefined.',
  ],
  ['cart.lines\n    .filter(Boolean)\n    .at(5).price', '`cart.lines.filter(Boolean).at(5)` is undefined.'],
  ['String(cart.items.length).length', '`cart.items` is undefined.'],
  ['cart.lines.map((line) => line.tags.length).length', '`line.tags` is undefined.'],
  ['cart.lines[3].sku', '`cart.lines[3]` is undefined.'],
  ['cart.items[0]', '`cart.items` is undefined.'],
  ['cart.items.map(String)', '`cart.items` is undefined.'],
  ['cart?.items.length', '`cart?.items` is undefined.'],
  ['[...cart.items.values()]', '`cart.items` is undefined.'],
  ['(cart.items ?? cart.none).length', '`(cart.items ?? cart.none)` is undefined.'],
  [`\`\${cart.items.length} items\``, '`cart.items` is undefined.'],
  ['(cart.items.size = 1)', '`cart.items` is undefined.'],
  ['cart.lines.find((line) => line.sku === ")").price', null],
  ['cart.lines\n    .at(5)\n\n\n\n\n    .price', null],
  ['((row, column) => cart.lines[row][column])(5, 0)', '`cart.lines[row]` is undefined.'],
  ['cart.größe.width', '`cart.größe` is undefined.'],
  ['new Object(cart).items.length', null],
  ['Array.prototype.map.call(cart.items)', null],
];
const CART = '({ lines: [{ sku: "a" }], owner: null, next: {} })';
const SOURCE = `${CHAINS.map(([code], index) => `function f${index}(cart) {\n  return ${code};\n}`).join('\n')}
window.cases = { ${CHAINS.map((_, index) => `${index}: () => f${index}(${CART})`)} };`;

const noteOf = ([{ notes = [] }]) => notes.find((note) => note.startsWith('`')) ?? null;

inChromium(({ visit }) => {
  test.each([
    ['main.js', true],
    ['main.ts', true],
    ['main.js', false],
    ['main.ts', false],
  ])('in %s, by the script tag: %s, the note names what was missing, or there is none', async (entry, byTag) => {
    const page = await openViteApp(visit, { [entry]: SOURCE }, { entry, byTag });
    for (const [index, [code, note]] of CHAINS.entries()) expect.soft(noteOf(await page.cause(index)), code).toBe(note);
  });

  test('it takes no word of a comment for the value', async () => {
    const source = `window.cases = { filter: (list) => list // drop empty ones\n  .filter(Boolean) };`;
    expect(noteOf(await (await openViteApp(visit, { 'main.js': source })).cause('filter'))).toBeNull();
  });

  test('it offers a near name that the arguments hold', async () => {
    const files = {
      'Row.vue': `<script setup>\ndefineProps(['user']);\n</script>\n<template>\n  <p>{{ user.firstName.trim() }}</p>\n</template>`,
      'main.ts': `import { createApp } from 'vue'; import Row from './Row.vue';
        const total = (cart: any) => cart!.items!.length;
        function List({ items }: any) { return items.length; }
        window.cases = {
          plural: () => total({ item: [] }),
          unlike: () => total({ lines: [] }),
          prop: () => List({ itmes: [] }),
          template: () => createApp(Row, { user: { first_name: 'Ada' } }).mount('#app'),
        };`,
    };
    const page = await openViteApp(visit, files, { entry: 'main.ts', plugins: [vue()] });
    const notes = [];
    for (const name of ['plural', 'unlike', 'prop', 'template']) notes.push(noteOf(await page.cause(name)));
    expect(notes).toEqual([
      '`cart!.items` is undefined. There is `cart.item`, though.',
      '`cart!.items` is undefined.',
      '`items` is undefined. There is `itmes`, though.',
      '`user.firstName` is undefined. There is `user.first_name`, though.',
    ]);
  });

  test("an error's own hint, fix and docs are notes", async () => {
    const source = `window.cases = { hinted() { throw Object.assign(new Error('No key'), { hint: 'Set VITE_KEY', docs: 'https://example.com/keys', fix: 7 }); } };`;
    const page = await openViteApp(visit, { 'main.js': source }, { byTag: true });
    expect((await page.cause('hinted'))[0].notes).toEqual(['Hint: Set VITE_KEY', 'Docs: https://example.com/keys']);
  });

  test.each([true, false])(
    "a plain file's excerpt has its imports as they were written, by the script tag: %s",
    async (byTag) => {
      const lines = [
        `import { ref } from "vue";`,
        `import React, { useId, useRef } from "react";`,
        `window.cases = { fail: () => ref.a.b };`,
      ];
      const page = await openViteApp(visit, { 'main.js': lines.join('\n') }, { byTag });
      expect((await page.cause('fail'))[0].blame.excerpt.lines).toEqual(
        byTag ? lines.with(1, 'import … from "react";') : lines,
      );
    },
  );
});
