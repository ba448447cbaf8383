import { expect, test } from 'vitest';
import { lineOf } from '../support/site.js';
import { inChromium, projectWithCarp } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';

const REACT = `import { Component, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { carpRootOptions } from 'carp-overlay/react';
function Rows() {
  return <ul>{[1, 2].map((n) => <li>{n}</li>)}</ul>; // key
}
function Profile({ user }) {
  return <b>{user.name}</b>; // render
}
function Price() {
  return <i>{{ amount: 1 }}</i>; // child
}
class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = () => ({ hasFailed: true });
  render() { return this.state.hasFailed ? 'Sorry' : this.props.children; }
}
function Shop({ what }) {
  return { key: <Rows />, render: <Profile />, caught: <Boundary><Profile /></Boundary>, child: <Price /> }[what];
}
window.own = [];
window.start = (what, isPlain) => {
  const options = isPlain ? {} : carpRootOptions({ onCaughtError: (error) => own.push(error.name) });
  createRoot(document.createElement('div'), options).render(<StrictMode><Shop what={what} /></StrictMode>);
};`;

const VUE = `import { createApp, h } from 'vue';
const Badge = { name: 'Badge', props: { count: Number }, render() { return h('b', this.count.toFixed()); } }; // render
window.own = [];
window.start = (count, hasHandler) => {
  const app = createApp({ name: 'Shop', render: () => h(Badge, { count }) });
  if (hasHandler) app.config.errorHandler = (error) => own.push(error.name);
  app.mount(document.createElement('div')); // mount
  return 1;
};`;

const VUE_FLAGS = {
  __VUE_OPTIONS_API__: 'true',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
};

inChromium(({ open }) => {
  async function start(source, ...args) {
    const define = { ...VUE_FLAGS, 'process.env.NODE_ENV': '"development"' };
    const files = await bundle(projectWithCarp({ 'main.jsx': source }), {
      entryPoints: ['main.jsx'],
      jsx: 'automatic',
      jsxDev: true,
      define,
      tsconfigRaw: {},
    });
    const page = await open(files, { body: '<script src="/out/main.js"></script>' });
    await page.run((args) => void setTimeout(start, 0, ...args), args);
    await page.reports(1);
    await page.run(() => pause(100));
    return { page, reports: await page.reports() };
  }
  const at = (source, marker) => ({ file: 'main.jsx', line: lineOf(source, `// ${marker}`) });

  test("React's missing key warning blames the user's component", async () => {
    const { reports } = await start(REACT, 'key');
    expect(reports).toMatchObject([{ message: expect.stringContaining('"key"'), blame: at(REACT, 'key') }]);
  });

  test("an error that React itself throws blames the element's line", async () => {
    const { reports } = await start(REACT, 'child');
    expect(reports).toMatchObject([
      { message: expect.stringContaining('not valid as a React child'), blame: at(REACT, 'child') },
    ]);
  });

  test('an uncaught render fault is one fatal, with its component trail', async () => {
    const { reports } = await start(REACT, 'render');
    expect(reports).toMatchObject([{ level: 'fatal', count: 1, blame: at(REACT, 'render') }]);
    // Only Chromium's message needs a note on what was undefined.
    expect(reports[0].notes.filter((note) => note !== '`user` is undefined.')).toEqual([
      expect.stringMatching(/^Components: <Profile> \(main.jsx:\d+\) in <Shop>/),
    ]);
  });

  test("an error that a boundary caught is labelled as handled, and the app's handler still runs", async () => {
    const { page, reports } = await start(REACT, 'caught');
    expect(reports).toMatchObject([{ level: 'error', handled: true, count: 1, blame: at(REACT, 'render') }]);
    expect([await page.panelText(), await page.run(() => own)]).toEqual([undefined, ['TypeError']]);
  });

  test.each(['render', 'caught'])(
    'with no hook, a React fault (%s) in StrictMode is still one report',
    async (what) => {
      const { reports } = await start(REACT, what, true);
      expect(reports).toMatchObject([{ count: 1, blame: at(REACT, 'render') }]);
    },
  );

  test('React hydrates a whole document with the overlay in it, and has no complaint', async () => {
    const source = `import { hydrateRoot } from 'react-dom/client';
      window.hydrate = () => { hydrateRoot(document, <html lang="en"><head><title>Test</title></head><body><b ref={() => { window.isHydrated = true; }}>Shop</b></body></html>); };`;
    const files = await bundle(projectWithCarp({ 'main.jsx': source }), {
      entryPoints: ['main.jsx'],
      jsx: 'automatic',
      tsconfigRaw: {},
    });
    const page = await open(files, { head: '<script src="/out/main.js"></script>', body: '<b>Shop</b>' });
    await page.run(() => Carp.flush(console.warn('before')).then(hydrate));
    await page.until(() => window.isHydrated && !!$('.badge'));
    expect(await page.reports()).toMatchObject([{ message: 'before' }]);
  });

  test("Vue's warnings and errors have the component trail", async () => {
    const { reports } = await start(VUE, 'many');
    expect(reports).toMatchObject([
      {
        level: 'warning',
        message: expect.stringContaining('Invalid prop'),
        blame: at(VUE, 'mount'),
        notes: ['Components: <Badge> in <Shop>'],
      },
      {
        level: 'fatal',
        blame: at(VUE, 'render'),
        notes: ['Unhandled error during execution of render function', 'Components: <Badge> in <Shop>'],
      },
    ]);
  });

  test('logging a reactive object subscribes no effect to it', async () => {
    const source = `import { createApp, reactive, watchEffect } from 'vue';
      window.start = () => {
        createApp({ render: () => null });
        const state = reactive({ tags: new Set(['a']) });
        watchEffect(() => console.warn(state), { flush: 'sync' });
        state.added = 1;
      };`;
    expect((await start(source)).reports).toMatchObject([{ message: '{tags: Set {0: "a"}}', count: 1 }]);
  });

  test("an error that the app's own Vue handler takes is labelled as handled", async () => {
    const { page, reports } = await start(VUE, null, true);
    expect(reports).toMatchObject([{ level: 'error', handled: true, blame: at(VUE, 'render') }]);
    expect(await page.run(() => own)).toEqual(['TypeError']);
  });
});
