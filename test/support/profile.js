/** A browser whose storage outlasts it. */
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchRaw } from './puppeteer.js';
import { freePort } from './site.js';

/** The browser that WebKit's driver starts, here without the driver. */
async function startMiniBrowser(folder, url) {
  const [path] = String(execSync('find /usr/lib* -maxdepth 3 -name MiniBrowser')).split('\n');
  const env = { ...process.env, XDG_DATA_HOME: folder, XDG_CACHE_HOME: folder, XDG_CONFIG_HOME: folder };
  const browser = spawn('xvfb-run', ['-a', '-n', String(await freePort()), path, url], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  const exit = once(browser, 'exit');
  return () => {
    process.kill(-browser.pid);
    return exit;
  };
}

/** Opens `url`, with the profile and the downloads in `folder`. Returns a function that quits the browser. */
export async function startWithProfile(engine, folder, url) {
  if (engine === 'webkit') return startMiniBrowser(folder, url);
  const downloads =
    engine === 'firefox'
      ? { extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': folder } }
      : { downloadBehavior: { policy: 'allow', downloadPath: folder } };
  const browser = await launchRaw(engine, { userDataDir: folder, ...downloads });
  await (await browser.newPage()).goto(url);
  return () => browser.close();
}
