import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { describe, expect, onTestFinished, test } from 'vitest';
import carp from '../../../dist/module/adapters/vite/plugin.js';
import { openBundled } from '../../support/app.js';
import { html, ROOT, TESTS } from '../../support/site.js';
import { inEachEngine, projectOf } from '../../support/suite.js';
import { startVite } from '../../support/toolchains.js';
import react4 from '../../support/vite-6/node_modules/@vitejs/plugin-react/dist/index.js';
import swc from '../../support/vite-6/node_modules/@vitejs/plugin-react-swc/index.js';
import { eventually } from '../../support/wait.js';

const folder18 = (name) => join(TESTS, 'support/react-18/node_modules', name);
const alias = { react: folder18('react'), 'react-dom': folder18('react-dom') };

/** A line that is counted wrongly lands on another image. */
const APP = `import React from 'react';
export function App() {
  return <div>
    <img src="/nope.png" />
${'    <img alt="" />\n'.repeat(30)}    <p colour="red" tabindex="0" />
  </div>;
}
`;
const MAIN = `import React from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.jsx';
createRoot(document.querySelector('main')).render(<App />);`;
const BODY = '<main></main><script type="module" src="/src/main.jsx"></script>';

const COMPILERS = {
  'plugin-react 4': [6, () => react4()],
  'plugin-react 4 with a Babel plugin': [6, () => react4({ babel: { plugins: [() => ({ visitor: {} })] } })],
  'plugin-react 4 with the classic runtime': [6, () => react4({ jsxRuntime: 'classic' })],
  SWC: [6, () => swc()],
  esbuild: [6, () => ({ name: 'jsx', config: () => ({ esbuild: { jsx: 'automatic' } }) })],
  'plugin-react 6': [8, () => react()],
};

const places = (reports) => reports.map(({ blame }) => `${blame?.file}:${blame?.line}`).sort();

inEachEngine(({ visit, open }) => {
  async function start(compiler, hasPlugin, base = '/') {
    const [version, plugin] = COMPILERS[compiler];
    const root = projectOf({
      'index.html': hasPlugin ? BODY : html({ body: BODY }),
      'src/main.jsx': MAIN,
      'src/App.jsx': APP,
    });
    const config = {
      base,
      publicDir: join(ROOT, 'dist'),
      resolve: { alias },
      optimizeDeps: { include: ['react', 'react/jsx-dev-runtime', 'react-dom/client'] },
      plugins: [plugin(), hasPlugin && carp()],
    };
    const site = await startVite(root, config, version);
    onTestFinished(site.close);
    return { root, site, page: await visit(site.url + base) };
  }

  describe('React 18', () => {
    test.each(Object.keys(COMPILERS))("under %s, a failed image and a warning have their tags' lines", async (name) => {
      const { page } = await start(name, true);
      expect(places(await page.reports(2))).toEqual(['src/App.jsx:35', 'src/App.jsx:4']);
    });

    test.each(['/', '/shop/'])('so they do with the script tag alone, under the base %s', async (base) => {
      const { page } = await start('plugin-react 4', false, base);
      expect(places(await page.reports(2))).toEqual(['src/App.jsx:35', 'src/App.jsx:4']);
    });

    test('a tag that a hot update has moved has its new line', async () => {
      const { page, root, site } = await start('plugin-react 4', true);
      await page.reports(2);
      await eventually(site.isConnected);
      writeFileSync(join(root, 'src/App.jsx'), `\n\n${APP.replace('nope', 'none')}`);
      expect(places(await page.reports(3))).toEqual(['src/App.jsx:35', 'src/App.jsx:4', 'src/App.jsx:6']);
    });

    test("in a bundle, the compiler's own line stands", async () => {
      const source = `import { createRoot } from 'react-dom/client';
        createRoot(document.body.appendChild(document.createElement('div'))).render(<p>
          <img src="/nope.png" />
        </p>);`;
      const page = await openBundled(open, source, { alias });
      expect(places(await page.reports(1))).toEqual(['main.jsx:3']);
    });
  });
});
