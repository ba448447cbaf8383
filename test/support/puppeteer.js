import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import puppeteer from 'puppeteer-core';
import { findBrowser } from './find-browser.js';
import { writeProject } from './site.js';

export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Every host name leads to the tests' own server, so a CDN can be mocked and nothing leaves the machine.
  '--host-resolver-rules=MAP * 127.0.0.1',
  '--no-proxy-server',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Each window would render its address bar's popups as pages of their own, for a second of a core's time. */
const NO_POPUPS = '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup';

const FIREFOX_PREFERENCES = {
  'network.dns.forceResolve': '127.0.0.1',
  'network.proxy.type': 0,
  // Firefox adds async frames only while a page is being debugged, and users mostly have DevTools shut.
  'javascript.options.asyncstack': false,
  // A process for each new tab is a quarter of a test's cost.
  'dom.ipc.processPrelaunch.enabled': false,
  'dom.ipc.keepProcessesAlive.web': 4,
};

export function launchRaw(engine, options = {}) {
  const own = engine === 'firefox' ? { browser: engine } : { args: [...CHROMIUM_FLAGS, NO_POPUPS] };
  return puppeteer.launch({
    executablePath: findBrowser(engine),
    defaultViewport: { width: 1200, height: 720 },
    ...own,
    ...options,
    extraPrefsFirefox: { ...FIREFOX_PREFERENCES, ...options.extraPrefsFirefox },
  });
}

/** Chromium and Firefox behind the few verbs that WebKit's driver has too. `raw` is Puppeteer's page. */
export async function launchPuppeteer(engine) {
  const userDataDir = writeProject({}, tmpdir());
  const browser = await launchRaw(engine, { userDataDir });
  return {
    kill() {
      process.kill(-browser.process().pid, 'SIGKILL');
      // A worker has only a moment in which to end all its browsers, so this comes after.
      setImmediate(() => rmSync(userDataDir, { recursive: true, force: true, maxRetries: 5 }));
    },
    async newPage() {
      const page = await browser.newPage();
      let isChanged = false;
      return {
        get raw() {
          isChanged = true;
          return page;
        },
        /** Whether the page is unfit for another test. Through `raw`, a test can change it for good. */
        isSpent: () => isChanged || page.isClosed(),
        goto: (url) => page.goto(url),
        evaluate: (source) => page.evaluate(source),
        async drag(...points) {
          await page.bringToFront();
          await page.mouse.move(...points[0]);
          await page.mouse.down();
          for (const point of points.slice(1)) await page.mouse.move(...point);
          await page.mouse.up();
        },
        doubleClick: (point) => page.mouse.click(...point, { count: 2 }),
        async press(...keys) {
          for (const key of keys) await page.keyboard.down(key);
          for (const key of keys.reverse()) await page.keyboard.up(key);
        },
        screenshot: () => page.screenshot(),
        close: () => page.isClosed() || page.close(),
      };
    },
  };
}
