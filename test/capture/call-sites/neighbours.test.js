/** Other tools that wrap the same functions, loaded before Carp and after it. Both must go on working. */
import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inEachEngine } from '../../support/suite.js';
import { withTool } from '../../support/tools.js';

/** Each starts its tool, and defines `isWorking()`. */
const TOOLS = {
  'zone.js': `import 'zone.js';
    window.isWorking = () => new Promise((resolve) => Zone.current.fork({ name: 'own' }).run(() => setTimeout(() => resolve(Zone.current.name === 'own'))));`,
  Sentry: `import { init } from '@sentry/browser';
    const heard = [];
    init({ dsn: 'http://key@127.0.0.1/1', beforeSend: (event) => { heard.push(event.exception.values[0].type); return null; }, transport: () => ({ send: async () => ({}), flush: async () => true }) });
    window.isWorking = () => heard.includes('AxiosError') && heard.includes('YAMLParseError');`,
  MSW: `import { http, HttpResponse } from 'msw';
    import { setupWorker } from 'msw/browser';
    // With no service worker, MSW wraps fetch and XMLHttpRequest.
    delete Navigator.prototype.serviceWorker;
    window.ready = setupWorker(http.get('/api/mocked', () => HttpResponse.json(7))).start({ quiet: true, onUnhandledRequest: 'bypass' });
    window.isWorking = async () => (await (await fetch('/api/mocked')).json()) === 7;`,
  'fake timers': `import { install } from '@sinonjs/fake-timers';
    const clock = install({ now: Date.now(), toFake: ['setTimeout', 'clearTimeout', 'Date'], shouldAdvanceTime: true, advanceTimeDelta: 5, shouldClearNativeTimers: true });
    window.isWorking = () => { let isDue = false; setTimeout(() => { isDue = true; }, 2000); clock.tick(2000); return isDue; };`,
};

const APP = `import axios from 'axios';
import debounce from 'lodash-es/debounce';
import { parse } from 'yaml';
window.cases = {
  request() {
    axios.get('/api/404'); // request
  },
  body() {
    fetch('/api/html').then((reply) => { reply.json().catch(console.error); }); // body
  },
  timer() {
    debounce(parse, 1)('a: [1'); // timer
  },
};`;

const ORDERS = Object.keys(TOOLS).flatMap((tool) => [
  [tool, 'before'],
  [tool, 'after'],
]);

inEachEngine(({ open }) => {
  test.each(ORDERS)('with %s loaded %s Carp', async (tool, order) => {
    const page = await openBundled(open, APP, withTool(TOOLS[tool], order));
    await page.run(async () => void (await window.ready));
    for (const name of ['request', 'body', 'timer']) {
      const blames = (await page.cause(name)).map(({ blame }) => blame);
      // A timer that is faked above Carp never reaches it.
      const isHidden = name === 'timer' && tool === 'fake timers' && order === 'after';
      expect.soft(blames, name).toMatchObject([isHidden ? { library: true } : page.at(name)]);
    }
    await page.until(() => isWorking());
  });
});
