import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import MagicString from 'magic-string';
import { describe, expect, onTestFinished, test } from 'vitest';
import carp from '../../../dist/module/adapters/vite/plugin.js';
import { openBundled } from '../../support/app.js';
import { html, ROOT, TESTS } from '../../support/site.js';
import { inChromium, projectOf } from '../../support/suite.js';
import { startVite } from '../../support/toolchains.js';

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
  // As plugin-react 4 does, this puts lines above the code before esbuild counts them.
  esbuild: [
    6,
    () => ({
      name: 'jsx',
      enforce: 'pre',
      config: () => ({ esbuild: { jsx: 'automatic' } }),
      transform(code, id) {
        const text = id.endsWith('App.jsx') && new MagicString(code).prepend('void 0;\n'.repeat(9));
        return text ? { code: String(text), map: text.generateMap({ hires: true }) } : undefined;
      },
    }),
  ],
  'plugin-react 6': [8, () => react()],
};

const places = (reports) => reports.map(({ blame }) => `${blame?.file}:${blame?.line}`).sort();

inChromium(({ visit, open }) => {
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
    return { page: await visit(site.url + base) };
  }

  describe('React 18', () => {
    test.each(Object.keys(COMPILERS))("under %s, a failed image and a warning have their tags' lines", async (name) => {
      const { page } = await start(name, true);
      expect(places(await page.reports(2))).toEqual(['src/App.jsx:35', 'src/App.jsx:4']);
    });

    test.each(['/shop/'])('so they do with the script tag alone, under the base %s', async (base) => {
      const { page } = await start('plugin-react 6', false, base);
      expect(places(await page.reports(2))).toEqual(['src/App.jsx:35', 'src/App.jsx:4']);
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
