import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { describe, expect, test } from 'vitest';
import { TESTS } from '../../support/site.js';
import { inChromium, inEachEngine } from '../../support/suite.js';
import { openViteApp } from '../../support/vite-app.js';
import { REACT, VUE } from './apps.js';

inChromium(({ visit }) => {
  test.each(['vue', 'vue-3.4'])(
    'in %s, a Response that a client throws into an async setup is one report',
    async (name) => {
      const source = `import { createApp, h, Suspense } from 'vue';
      const request = (path) => fetch(path).then((response) => { if (!response.ok) throw response; });
      const Page = { name: 'Page', async setup() { await request('/api/404'); } }; // call
      window.cases = { mount: () => createApp({ render: () => h(Suspense, () => h(Page)) }).mount('#app') };`;
      const alias = { vue: join(TESTS, 'node_modules', name, 'dist/vue.runtime.esm-browser.js') };
      const page = await openViteApp(visit, { 'main.js': source }, { resolve: { alias } });
      await page.cause('mount');
      await page.reports(1);
      expect(await page.allReports()).toMatchObject([
        { level: 'fatal', message: 'GET /api/404 → 404', count: 1, blame: page.at('call') },
      ]);
    },
  );
});

inEachEngine(({ engine, visit }) => {
  describe.each([
    ['the script tag', true],
    ['the plugin', false],
  ])('with %s', (_how, byTag) => {
    const withNote = (note) => ({ notes: expect.arrayContaining([expect.stringMatching(note)]) });

    test("each of React's faults is one report, on its element", async () => {
      const page = await openViteApp(visit, REACT, { entry: 'main.jsx', plugins: [react()], byTag });
      const expected = {
        routed: { blame: page.at('crash'), level: 'fatal' },
        routedWithBoundary: {
          blame: page.at('crash'),
          ...withNote(
            /^Components: <Price> \(main.jsx:8\) in <Card> \(main.jsx:10\) in <Frame> \(main.jsx:\d+\) in <Rend\w+> in /,
          ),
        },
        ...Object.fromEntries(
          ['key', 'componentKey', 'fragmentKey', 'libraryKey'].map((name) => [name, { blame: page.at(name) }]),
        ),
        text: { level: 'error', blame: page.at('clock'), ...withNote(/^Server: nine sharp\nClient: ten past$/) },
        attribute: { blame: page.at('themed'), ...withNote(/^Server: className="light"\nClient: className="dark"$/) },
      };
      for (const [name, report] of Object.entries(expected)) {
        // WebKit drops the frame of a function that only returns an element, unless the rewrite has put that in a `try`.
        if (engine === 'webkit' && byTag && /key|attribute/i.test(name)) report.blame = { file: 'main.jsx' };
        if (engine === 'webkit' && byTag && name === 'routedWithBoundary')
          Object.assign(report, withNote(/^Components: <Price> in <Card> in <Frame> \(main.jsx:\d+\) in /));
        await page.cause(name, 0);
        await page.reports(1);
        expect.soft(await page.allReports(), name).toMatchObject([{ count: 1, ...report }]);
      }
    });

    test("each of Vue's faults is one report, in its component", async () => {
      const page = await openViteApp(visit, VUE, { plugins: [vue()], byTag });
      // Only the plugin knows where a template's tags are.
      const tag = (file) => (byTag ? withNote(/^Components: <RouterLink> in /) : { blame: page.at('link', file) });
      const link = { ...tag('Nav.vue'), message: 'Missing required param "id"' };
      const expected = {
        link,
        lazyLink: link,
        slottedLink: tag('Page.vue'),
        setup: { blame: page.at('setup', 'Slow.vue') },
        handledSetup: { blame: page.at('setup', 'Slow.vue') },
        text: { ...withNote(/^Server: nine sharp\nClient: ten past$/) },
        children: { ...withNote(/^Server: <div>\nClient: p$/) },
        handledLink: link,
      };
      for (const [name, report] of Object.entries(expected))
        expect.soft(await page.cause(name), name).toMatchObject([{ count: 1, ...report }]);
    });
  });
});
