import { expect, test } from 'vitest';
import { API } from '../../support/api.js';
import { inEachEngine } from '../../support/suite.js';

const MODULES = { '/broken.js': '\n\nexport const a = ;', '/importer.js': `import './gone.js';` };

inEachEngine(({ open }) => {
  test('an element of the HTML is named by a selector that finds it', async () => {
    const body = `<main id="shop"><p></p><p><img alt="" class="photo" src="/a.png"></p></main><svg><image href="/b.png" width="9" height="9"/></svg>`;
    const page = await open({}, { body });
    const reports = (await page.reports(2)).toSorted((a, b) => a.message.localeCompare(b.message));
    expect(reports).toMatchObject([
      { message: 'Failed to load <image> /b.png', blame: null, notes: ['Element: body > svg > image'] },
      { blame: null, notes: ['Element: main#shop > p:nth-of-type(2) > img.photo'] },
    ]);
  });

  test('hears a load in a shadow root that the HTML declares', async () => {
    const page = await open({}, { body: '<p><template shadowrootmode="open"><img alt=""></template></p>' });
    await page.run(() => {
      document.querySelector('p').shadowRoot.firstChild.src = '/a.png';
    });
    expect(await page.reports(1)).toMatchObject([{ message: expect.stringContaining('/a.png'), count: 1 }]);
  });

  test('an image or sound outside the document is a report, unless the app listens for its failure', async () => {
    const app = `const image = (name) => Object.assign(new Image(), { src: name + '.png' });
      window.lone = image('lone');
      window.sound = new Audio('lone.mp3');
      window.failures = Promise.allSettled([
        new Promise((resolve) => { image('handler').onerror = resolve; }),
        new Promise((resolve) => image('listener').addEventListener('error', resolve)),
        new Promise((resolve) => document.body.appendChild(image('leaving')).addEventListener('error', ({ target }) => resolve(target.remove()))),
        image('decoded').decode(),
      ]);`;
    const page = await open({ '/app.js': app });
    await page.run(() => failures);
    const reports = await page.reports(3);
    expect(
      reports.map(({ message, blame, count }) => `${message.split('/').at(-1)}:${blame.line} ${count}`).sort(),
    ).toEqual(['leaving.png:1 1', 'lone.mp3:3 1', 'lone.png:1 1']);
  });

  test('a broken image after a gallery of good ones, and a missing worker, are blamed on their lines', async () => {
    const app = `for (let count = 0; count < 200; count++) new Image().src = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"/>';
      document.body.appendChild(new Image()).src = '/a.png';
      window.worker = new Worker('/gone.js');`;
    const reports = await (await open({ '/app.js': app })).reports(2);
    expect(reports.map(({ blame }) => blame.line).sort()).toEqual([2, 3]);
  });

  test('markup that is added beside other elements is blamed for its own alone', async () => {
    const app = `const photo = document.body.appendChild(new Image());
      photo.src = '/a.png';
      photo.insertAdjacentHTML('afterend', '<img src="/b.png">');`;
    const reports = await (await open({ '/app.js': app })).reports(2);
    expect(reports.map(({ message, blame }) => message.slice(-5) + blame.line).sort()).toEqual(['a.png2', 'b.png3']);
  });

  test.each([
    ['is missing', '/gone.js', 'gone.js'],
    ['imports one that is missing', '/importer.js', 'gone.js'],
  ])('a lazy import that %s names the module', async (_how, url, name) => {
    const page = await open({ ...MODULES, '/app.js': `import('${url}');` });
    expect(await page.reports(1)).toMatchObject([{ message: expect.stringContaining(name) }]);
  });

  test("a lazy import's syntax error is blamed on its line, and the page hears no error of Carp's making", async () => {
    const app = `window.heard = []; for (const type of ['error', 'load']) document.addEventListener(type, () => heard.push(type), true);
      onerror = () => heard.push('onerror'); onload = () => { heard.length = 0; import('/broken.js'); };`;
    const page = await open({ ...MODULES, '/app.js': app });
    expect(await page.reports(1)).toMatchObject([{ name: 'SyntaxError', blame: { file: 'broken.js', line: 3 } }]);
    expect(await page.run(() => heard)).toEqual([]);
  });

  test('a module whose import is missing names that import', async () => {
    const page = await open(MODULES, { body: '<script type="module" src="/importer.js"></script>' });
    expect(await page.reports(1)).toMatchObject([
      {
        message: expect.stringMatching(/<script> .*\/gone\.js$/),
        notes: expect.arrayContaining([expect.stringMatching(/imported by .*importer/)]),
      },
    ]);
  });

  test("a socket that the app closes first is no report, and a tool's own is muted", async () => {
    const files = {
      ...API,
      '/node_modules/tool/client.js': `new WebSocket('ws://' + location.host + '/api/drop?tool');`,
      '/app.js': `const early = new WebSocket('ws://' + location.host + '/api/drop?closed');\nearly.onclose = () => { new EventSource('/api/404?token=abc'); };\nearly.close();`,
    };
    const page = await open(files, { body: '<script src="/node_modules/tool/client.js"></script>' });
    const said = (await page.reports(2)).map(
      ({ message, muted }) => `${message.replace(/\w+:\/\/[^/]+/, '')} ${muted}`,
    );
    expect(said.sort()).toEqual([
      'EventSource failed to connect to /api/404?token=[redacted] false',
      'WebSocket failed to connect to /api/drop?tool true',
    ]);
  });

  test.each(['data-trail="false"', 'data-call-sites="false"'])(
    'with %s, a failed socket and an image outside the document are still reports',
    async (attributes) => {
      const app = `new WebSocket('ws://' + location.host + '/api/drop');\nwindow.lone = new Image();\nlone.src = '/a.png';`;
      const reports = await (await open({ ...API, '/app.js': app }, { attributes })).reports(2);
      expect(reports.map(({ message, muted }) => `${message.split(' ', 1)} ${muted}`).sort()).toEqual([
        'Failed false',
        'WebSocket false',
      ]);
    },
  );

  test('a frame that code inserts after the load is heard from its first script', async () => {
    const page = await open({ '/frame.html': '<script src="/frame.js"></script>', '/frame.js': 'null.x;' });
    await page.run(
      () => void document.body.append(Object.assign(document.createElement('iframe'), { src: '/frame.html' })),
    );
    expect(await page.reports(1)).toMatchObject([{ level: 'fatal', blame: { file: 'frame.js' } }]);
  });
});
