/** Vue, with the script tag alone, and its templates with the Vite plugin. */
import vue from '@vitejs/plugin-vue';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../../dist/module/adapters/vite/plugin.js';
import { openBundled } from '../../support/app.js';
import { lineOf } from '../../support/site.js';
import { inEachEngine, projectOf } from '../../support/suite.js';
import { startVite } from '../../support/toolchains.js';

const APP = `import { createApp, h, onErrorCaptured } from 'vue';
const Badge = { name: 'Badge', render() { return h('b', this.$attrs.count.toFixed()); } }; // render
const guard = (stops) => ({ name: 'Guard', setup() { onErrorCaptured(() => !stops); return () => h(Badge); } });
const mount = (root, errorHandler) => {
  window.app = createApp(root);
  if (errorHandler) app.config.errorHandler = errorHandler;
  app.mount(document.createElement('div'));
};
window.heard = [];
window.own = (error) => { heard.push(error.name); };
window.cases = {
  stopped() { mount(guard(true)); },
  passedOn() { mount(guard(false)); },
  taken() { mount(Badge, own); },
  logged() { mount(Badge, (error) => { console.error(error); }); },
  caught() { try { mount(Badge); } catch {} },
};`;

const define = Object.fromEntries(
  ['OPTIONS_API', 'PROD_DEVTOOLS', 'PROD_HYDRATION_MISMATCH_DETAILS'].map((flag) => [`__VUE_${flag}__`, 'true']),
);

const SHOP = `<script setup>
import { ref } from 'vue';
import Badge from './Badge.vue';
const step = ref(0);
window.advance = () => step.value++;
</script>
<template>
  <Badge :count="step" />
  <p><Badge :count="step === 1 ? 'many' : 1" /></p><!-- updated -->
  <Badge :count="step" />
  <img v-if="step === 2" alt="" :src="'/no-' + step + '.png'"><!-- image -->
  <Badge count="none" /><!-- mounted -->
</template>`;

inEachEngine(({ open, visit }) => {
  test("an error that the app's boundary or handler takes is handled, and the handler stays the app's own", async () => {
    const page = await openBundled(open, APP, { define });
    for (const name of ['stopped', 'logged', 'taken']) {
      expect(await page.cause(name), name).toMatchObject([
        { level: 'error', handled: true, count: 1, blame: page.at('render') },
      ]);
    }
    expect(await page.run(() => [heard, app.config.errorHandler === own, !app.config.warnHandler])).toEqual([
      ['TypeError'],
      true,
      true,
    ]);
  });

  test("one that passes a boundary is one fatal, with Vue's words as its notes", async () => {
    const page = await openBundled(open, APP, { define });
    const [crash, ...rest] = await page.cause('passedOn');
    expect([crash.level, crash.handled, rest, await page.run(() => !app.config.errorHandler)]).toEqual([
      'fatal',
      undefined,
      [],
      true,
    ]);
    expect(crash.notes.filter((note) => note !== '`this.$attrs.count` is undefined.')).toEqual([
      'Unhandled error during execution of render function',
      'Components: <Badge> in <Guard>',
    ]);
  });

  test("where no error follows, Vue's warning is not lost", async () => {
    const page = await openBundled(open, APP, { define });
    expect(await page.cause('caught')).toMatchObject([
      { level: 'warning', message: expect.stringContaining('Unhandled error') },
    ]);
  });

  test('a wrong prop or a missing image is blamed on its own tag, as it mounts and as it updates', async () => {
    const root = projectOf({
      'index.html': '<!doctype html><div></div><script type="module" src="/main.js"></script>',
      'main.js': `import { createApp } from 'vue';\nimport Shop from './Shop.vue';\ncreateApp(Shop).mount('div');`,
      'Shop.vue': SHOP,
      'Badge.vue': '<script setup>defineProps({ count: Number });</script><template><i>{{ count }}</i></template>',
    });
    const site = await startVite(root, { plugins: [carp({ terminal: false }), vue()] });
    onTestFinished(site.close);
    const page = await visit(site.url);
    for (const [index, marker] of ['mounted', 'updated', 'image'].entries()) {
      const { blame, notes } = (await page.reports(index + 1))[index];
      if (marker !== 'image') expect(notes).toEqual([`Components: <Badge> (Shop.vue:${blame.line}) in <Shop>`]);
      expect(blame).toMatchObject({ file: 'Shop.vue', line: lineOf(SHOP, `<!-- ${marker}`), via: 'Vue template' });
      await page.run(() => advance());
    }
  });

  test('a component that crashes as it updates is cited by its own tag, and not by a sibling of its kind', async () => {
    const root = projectOf({
      'index.html': '<!doctype html><div></div><script type="module" src="/main.js"></script>',
      'main.js': `import { createApp } from 'vue';\nimport Shop from './Shop.vue';\ncreateApp(Shop).mount('div');`,
      'Shop.vue': `<script setup>import { ref } from 'vue'; import Row from './Row.vue';
        const [a, b] = [ref({ lines: [] }), ref({ lines: [] })];
        setTimeout(() => { a.value.lines = null; b.value = { lines: [1] }; });</script>
        <template><Row :cart="a" />
        <Row :cart="b" /></template>`,
      'Row.vue': '<script setup>defineProps(["cart"]);</script><template>{{ cart.lines.length }}</template>',
    });
    const site = await startVite(root, { plugins: [carp({ terminal: false }), vue()] });
    onTestFinished(site.close);
    const [{ notes }] = await (await visit(site.url)).reports(1);
    expect(notes).toContain('Components: <Row> (Shop.vue:4) in <Shop>');
  });

  test('a component that Vue cannot find is blamed on its tag', async () => {
    const root = projectOf({
      'index.html': '<!doctype html><div></div><script type="module" src="/main.js"></script>',
      'main.js': `import { createApp } from 'vue';\nimport Shop from './Shop.vue';\ncreateApp(Shop).mount('div');`,
      'Shop.vue': '<template>\n  <h1>Shop</h1>\n  <PriceTag />\n</template>',
    });
    const site = await startVite(root, { plugins: [carp({ terminal: false }), vue()] });
    onTestFinished(site.close);
    expect(await (await visit(site.url)).reports(1)).toMatchObject([{ blame: { file: 'Shop.vue', line: 3 } }]);
  });
});
