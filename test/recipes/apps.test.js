/** Each framework's one line, in a real app on its dev server, with a button for each mistake. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { inChromium, inEachEngine } from '../support/suite.js';
import { eventually } from '../support/wait.js';
import { prepare, run, serveApp } from './app.js';
import { APPS } from './apps.js';

const LIMIT = 600_000;
/** The frameworks that Carp knows by the names in a stack, and that no other test runs in each engine. */
const IN_EACH_ENGINE = ['sveltekit', 'angular'];

/** By the button's id, which also marks the line. React logs its warnings as errors. */
const MISTAKES = {
  click: { level: 'fatal', name: 'TypeError' },
  render: { level: 'fatal', name: 'TypeError' },
  effect: { level: 'fatal', message: expect.stringMatching(/^no basket/) },
  json: { level: 'fatal', name: 'SyntaxError' },
  reject: { level: 'fatal', name: 'RangeError', message: 'no stock' },
  misuse: { level: expect.toBeOneOf(['warning', 'error']) },
  warn: { level: 'warning', message: 'low stock' },
};

describe.each(Object.entries(APPS))('%s', (name, { folder = name, ...recipe }) => {
  const { dev, build, file, template, output, cases, script, devOnly = [] } = recipe;
  let root;
  let server;
  const opened = () => join(root, 'node_modules/.opened');

  beforeAll(async () => {
    root = await prepare(folder);
    const editor = join(root, 'node_modules/.bin/code');
    rmSync(opened(), { force: true });
    writeFileSync(editor, `#!/bin/sh\necho "$@" > "${opened()}"\n`, { mode: 0o755 });
    server = await serveApp(root, dev, { LAUNCH_EDITOR: editor, REACT_EDITOR: editor });
  }, LIMIT);
  afterAll(() => server?.close());

  function marked(id) {
    for (const path of [file, template ?? []].flat()) {
      const lines = readFileSync(join(root, path), 'utf8').split('\n');
      const line = lines.findIndex((text) => new RegExp(`(//|<!--) ${id}\\b`).test(text)) + 1;
      if (line) return { file: path, line };
    }
  }

  const ready = (page) => page.until(() => !!document.querySelector('.ready') && !!window.Carp);

  async function cause(page, id) {
    await page.goto(server.url);
    await ready(page);
    await page.run(() => Carp.clear());
    await page.click(`body #${id}`);
    await page.reports(1);
    // What a framework has to add comes in the tasks that follow.
    await page.run(() => pause(100));
    return page.reports(1);
  }

  inChromium(({ visit }) => {
    test('a clean load gives no report and no noise', async () => {
      const page = await visit('about:blank');
      const noise = [];
      page.raw.on(
        'console',
        (message) =>
          /warn|error/.test(message.type()) &&
          !message.location().url?.endsWith('favicon.ico') &&
          noise.push(message.text()),
      );
      await page.goto(server.url);
      await ready(page);
      expect([await page.reports(), noise]).toEqual([[], []]);
      expect(server.printed()).not.toMatch(/carp-overlay/);
    });

    test.skipIf(name === 'angular')("a handler's frame shows its argument", async () => {
      const [{ blame }] = await cause(await visit('about:blank'), 'click');
      expect(blame.args).toMatch(/^event: \w+ \{type: "click"/);
    });

    test('"Open in editor" reaches the editor', async () => {
      const page = await visit('about:blank');
      await cause(page, 'warn');
      await page.click('.badge');
      await page.click('button', 'Open in editor');
      expect(await eventually(() => readFileSync(opened(), 'utf8'))).toContain(
        `${join(root, file)}:${marked('warn').line}`,
      );
    });

    test("a crash opens the panel, or else the framework's own screen, which the panel leaves clear", async () => {
      const page = await visit('about:blank');
      await cause(page, 'render');
      if (folder === 'next')
        await page.until(() => !!document.querySelector('nextjs-portal').shadowRoot.querySelector('[role=dialog]'));
      expect(await page.run(() => [!$('.panel').hidden, !!$('.badge')])).toEqual([folder !== 'next', true]);
    });
  });

  (IN_EACH_ENGINE.includes(name) ? inEachEngine : inChromium)(({ visit }) => {
    test('each mistake gives one report, on its own line', { timeout: LIMIT }, async () => {
      const page = await visit('about:blank');
      const extra =
        name === 'angular'
          ? { request: { level: 'fatal', message: expect.stringMatching(/^Http failure response/) } }
          : {};
      for (const [id, expected] of Object.entries({ ...MISTAKES, ...extra })) {
        // React Router's own error page has a script tag, of which React warns. Next's screen makes noise in WebKit.
        const reports = (await cause(page, id)).filter(
          ({ message, muted }) => !muted && !message.startsWith('Encountered a script tag'),
        );
        const found = reports.map(({ level, name, message, handled, blame }) => ({
          level,
          name,
          message,
          handled,
          file: blame?.file,
          line: blame?.line,
        }));
        expect.soft(found, id).toMatchObject([{ ...expected, ...marked(id), handled: undefined }]);
      }
      // The tests that follow share this origin's storage.
      await page.run(() => Carp.clear());
    });
  });

  const app = {
    file,
    marked,
    ready,
    cause,
    get root() {
      return root;
    },
    get server() {
      return server;
    },
    read: (path) => readFileSync(join(root, path), 'utf8'),
    write: (path, text) => writeFileSync(join(root, path), text),
    /** Returns a function that gives what the dev server has printed since this call. */
    printedFromNow() {
      const { length } = server.printed();
      return () => server.printed().slice(length);
    },
  };

  inChromium(({ visit }) => {
    cases?.(app, visit);

    test('an edit that fixes a mistake ends its being current', async () => {
      const page = await visit('about:blank');
      await cause(page, 'click');
      const source = readFileSync(join(root, file), 'utf8');
      writeFileSync(join(root, file), source.replace('user.name.trim()', 'user.name?.trim()'));
      await page.until(() => $('.badge', '1 earlier') && $('.panel').hidden);
      expect(await page.reports()).toMatchObject([{ current: false }]);
    });
  });

  test('the production build succeeds, and has nothing of Carp in it', { timeout: LIMIT }, async () => {
    await server.close();
    for (const path of [output, ...devOnly]) rmSync(join(root, path), { recursive: true, force: true });
    await run(root, build);
    const files = readdirSync(join(root, output), { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    // Next.js keeps its cache, which knows the config's imports, beside what it builds.
    const texts = files
      .filter(({ parentPath }) => !parentPath.includes('/.next/cache'))
      .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'utf8')]);
    expect(texts.some(([, text]) => text.includes('low stock'))).toBe(true);
    expect(texts.filter(([, text]) => /carp-overlay|__carp/.test(text)).map(([name]) => name)).toEqual([]);
  });

  if (script) {
    inChromium(({ visit }) => {
      test('the script recipe works too', { timeout: LIMIT }, async () => {
        for (const [path, text] of Object.entries(script)) app.write(path, text);
        server = await serveApp(root, dev);
        expect(await cause(await visit('about:blank'), 'warn')).toMatchObject([{ blame: marked('warn') }]);
      });
    });
  }
});
