/** React, with the script tag alone. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import esbuild from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { html, ROOT, TESTS } from '../../support/site.js';
import { inChromium, inEachEngine, projectOf } from '../../support/suite.js';
import { startVite } from '../../support/toolchains.js';

const APP = `import { Component, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
function Rows() {
  return <ul>{[1, 2].map((n) => <li>{n}</li>)}</ul>; // key
}
function Nested() {
  const table = <table />; // nesting
  return <p>{table}</p>;
}
function Price() {
  return <b><i>{{ amount: 1 }}</i></b>; // child
}
function Bare({ amount }) { // Bare
  return { amount };
}
function Counter() { // Counter
  const [count, setCount] = useState(0);
  setCount(count + 1);
  return count;
}
function Stateful() { // Stateful
  useState(0);
  const form = <form />;
  return <form>{form}</form>;
}
function Profile({ user }) {
  return <b>{user.name}</b>; // render
}
function Styled({ colour }) { // Styled
  return <p style={'color: ' + colour} />;
}
class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() { return this.state.hasFailed ? 'Sorry' : this.props.children; }
}
const Guarded = () => <div><Boundary><Profile /></Boundary></div>;
const Shop = ({ Part }) => <main><Part /></main>;
const mount = (Part) => () => { createRoot(document.createElement('div')).render(<StrictMode><Shop Part={Part} /></StrictMode>); };
window.cases = Object.fromEntries(Object.entries({ Rows, Nested, Price, Bare, Counter, Profile, Guarded, Stateful, Styled }).map(([name, Part]) => [name, mount(Part)]));`;

const folder18 = (name) => join(TESTS, 'support/react-18/node_modules', name);
const VERSIONS = { 19: {}, 18: { alias: { react: folder18('react'), 'react-dom': folder18('react-dom') } } };

inEachEngine(({ open }) => {
  describe.each(['19', '18'])('React %s', (version) => {
    /** Any of a component's first three lines. */
    const within = (page, name) => ({
      file: 'main.jsx',
      line: expect.toSatisfy((line) => line >= page.at(name).line && line < page.at(name).line + 3),
    });

    test("a warning blames the element's line", async () => {
      const page = await openBundled(open, APP, VERSIONS[version]);
      expect(await page.cause('Rows')).toMatchObject([
        { message: expect.stringContaining('"key"'), blame: page.at('key') },
      ]);
      expect((await page.cause('Stateful'))[0].blame).toMatchObject(within(page, 'Stateful'));
      expect((await page.cause('Nested'))[0].blame).toMatchObject({
        ...page.at('nesting'),
        why: expect.stringContaining('React owner'),
      });
    });

    test("a fault in a component's own render blames that component", async () => {
      const page = await openBundled(open, APP, VERSIONS[version]);
      for (const name of ['Styled', 'Bare', 'Counter'])
        expect(await page.cause(name), name).toMatchObject([{ count: 1, blame: within(page, name) }]);
      expect(await page.cause('Price')).toMatchObject([{ level: 'fatal', count: 1, blame: page.at('child') }]);
    });

    test("a flush between React's words and its error does not part them", async () => {
      const page = await openBundled(open, APP, VERSIONS[version]);
      await page.run(() => {
        const { error } = console;
        console.error = (...args) => {
          error(...args);
          queueMicrotask(Carp.flush);
        };
      });
      expect(await page.cause('Styled')).toMatchObject([{ level: 'fatal', count: 1, blame: within(page, 'Styled') }]);
    });

    test('a crash is one fatal with its components, and one that a boundary caught is handled', async () => {
      const page = await openBundled(open, APP, VERSIONS[version]);
      const notes = expect.arrayContaining([expect.stringMatching(/<Profile>.* in .*<Shop>/)]);
      expect(await page.cause('Guarded')).toMatchObject([{ handled: true, count: 1, blame: page.at('render'), notes }]);
      expect(await page.panelText()).toBeUndefined();
      const [crash, ...rest] = await page.cause('Profile');
      expect([crash.level, crash.count, crash.handled, rest]).toEqual(['fatal', 1, undefined, []]);
      expect(crash).toMatchObject({ blame: page.at('render'), notes });
    });
  });
});

inChromium(({ open, visit }) => {
  test.each(['before', 'after'])(
    'React DevTools, loaded %s Carp, sees the app, and Carp still has its owners',
    async (order) => {
      const contents = `import { initialize } from 'react-devtools-core/backend'; initialize();`;
      const [{ text }] = esbuild.buildSync({
        stdin: { contents, resolveDir: TESTS },
        bundle: true,
        write: false,
      }).outputFiles;
      const tag = '<script src="/node_modules/devtools/hook.js"></script>';
      const page = await openBundled(open, APP, {
        files: { '/node_modules/devtools/hook.js': text },
        layout: order === 'before' ? { before: tag } : { head: tag },
      });
      expect(await page.cause('Rows')).toMatchObject([{ blame: page.at('key') }]);
      expect(await page.run(() => __REACT_DEVTOOLS_GLOBAL_HOOK__.getFiberRoots(1).size)).toBe(1);
      expect(await page.cause('Bare')).toMatchObject([{ blame: { function: 'Bare' } }]);
    },
  );

  test('Fast Refresh keeps state across an edit, and the new line is blamed', async () => {
    const counter = (rest) => `import { useState } from 'react';
      export function Counter() {
        const [count, setCount] = useState(0);
        return <button onClick={() => setCount(count + 1)}>{count}${rest}</button>;
      }`;
    const root = projectOf({
      'index.html': html({ body: '<div></div><script type="module" src="/main.jsx"></script>' }),
      'main.jsx': `import { createRoot } from 'react-dom/client';\nimport { Counter } from './counter.jsx';\ncreateRoot(document.querySelector('div')).render(<Counter />);`,
      'counter.jsx': counter(''),
    });
    const site = await startVite(root, { publicDir: join(ROOT, 'dist'), plugins: [react()] });
    onTestFinished(site.close);
    const page = await visit(site.url);
    await page.click('body button');
    await page.until(() => document.body.textContent === '1');
    writeFileSync(join(root, 'counter.jsx'), counter('\n{[2].map((n) => <i>{n}</i>)}'));
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'counter.jsx', line: 5 } }]);
    expect(await page.run(() => document.body.textContent)).toBe('12');
  });
});
