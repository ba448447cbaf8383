/** WebKitGTK through W3C WebDriver. */
import { spawn } from 'node:child_process';
import { findBrowser } from './find-browser.js';
import { freePort } from './site.js';
import { eventually } from './wait.js';

const KEYS = {
  Tab: '\ue004',
  Enter: '\ue006',
  Shift: '\ue008',
  Alt: '\ue00a',
  Escape: '\ue00c',
  End: '\ue010',
  Home: '\ue011',
  Delete: '\ue017',
  ArrowLeft: '\ue012',
  ArrowUp: '\ue013',
  ArrowRight: '\ue014',
  ArrowDown: '\ue015',
};

const IS_OLD = `document[Symbol.for('is old')]`;

export async function launchWebKit() {
  const port = await freePort();
  // Two `xvfb-run -a` that start together would pick the same display.
  const display = ['-a', '-n', String(port), '-s', '-screen 0 1280x900x24'];
  const driver = spawn('xvfb-run', [...display, findBrowser('webkit'), `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
    // With no GPU, each window would set up OpenGL in software.
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1', WEBKIT_DISABLE_DMABUF_RENDERER: '1' },
  });

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  await eventually(() => send('GET', '/status'));
  const { sessionId } = await send('POST', '/session', { capabilities: {} });
  const session = (method, path, body) => send(method, `/session/${sessionId}${path}`, body);
  const home = await session('GET', '/window');
  let current = home;
  let queue = Promise.resolve();

  /** A session has one current window, so commands take turns. */
  function inWindow(handle, method, path, body) {
    const turn = queue.then(async () => {
      if (current !== handle) await session('POST', '/window', { handle });
      current = handle;
      return session(method, path, body);
    });
    queue = turn.catch(() => undefined);
    return turn;
  }

  return {
    kill: () => process.kill(-driver.pid),
    async newPage() {
      const { handle } = await inWindow(home, 'POST', '/window/new', { type: 'window' });
      const command = (...parts) => inWindow(handle, ...parts);
      let closing;
      const act = (source) => command('POST', '/actions', { actions: [source] });
      await command('POST', '/window/rect', { x: 0, y: 0, width: 1200, height: 800 });
      const evaluate = (source) => command('POST', '/execute/sync', { script: `return ${source}`, args: [] });
      return {
        evaluate,
        isSpent: () => !!closing,
        /** The driver may say that it has arrived while the old page is still there. A script that waits in that never ends. */
        async goto(url) {
          await evaluate(`${IS_OLD} = ${!url.includes('#')}`);
          await command('POST', '/url', { url });
          await eventually(() => evaluate(`!${IS_OLD} && document.readyState === 'complete'`));
        },
        drag(...points) {
          const [first, ...rest] = points.map(([x, y]) => ({
            type: 'pointerMove',
            x: Math.round(x),
            y: Math.round(y),
          }));
          const actions = [first, { type: 'pointerDown', button: 0 }, ...rest, { type: 'pointerUp', button: 0 }];
          return act({ type: 'pointer', id: 'mouse', actions });
        },
        doubleClick([x, y]) {
          const click = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
          const actions = [{ type: 'pointerMove', x: Math.round(x), y: Math.round(y) }, ...click, ...click];
          return act({ type: 'pointer', id: 'mouse', actions });
        },
        press(...keys) {
          const values = keys.map((key) => KEYS[key] ?? key.replace(/^Key(.)/, (_, letter) => letter.toLowerCase()));
          const strokes = (type) => values.map((value) => ({ type, value }));
          return act({ type: 'key', id: 'keys', actions: [...strokes('keyDown'), ...strokes('keyUp').reverse()] });
        },
        screenshot: async () => Buffer.from(await command('GET', '/screenshot'), 'base64'),
        close() {
          closing ??= command('DELETE', '/window');
          return closing;
        },
      };
    },
  };
}
