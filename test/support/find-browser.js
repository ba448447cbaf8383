import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const BROWSERS = {
  chromium: {
    setting: 'CHROMIUM_PATH',
    names: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
    places: [
      '/snap/bin/chromium',
      '/opt/google/chrome/chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    debian: 'chromium',
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    names: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
    debian: 'firefox-esr',
  },
  webkit: {
    setting: 'WEBKIT_DRIVER_PATH',
    names: ['WebKitWebDriver'],
    places: [],
    debian: 'webkit2gtk-driver xvfb xauth',
  },
};

export const ENGINES = (process.env.CARP_ENGINES ?? 'chromium').split(',');

function look({ setting, names, places }) {
  const given = process.env[setting];
  if (given && !existsSync(given)) throw new Error(`${setting} is ${given}, which does not exist.`);
  const onPath = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  return given || [...onPath, ...places].find((path) => existsSync(path));
}

/** By its setting, then PATH and the usual places. Where there is none, it installs Debian's. */
export function findBrowser(engine) {
  const browser = BROWSERS[engine];
  if (!browser) throw new Error(`CARP_ENGINES names ${engine}. The engines are ${Object.keys(BROWSERS).join(', ')}.`);
  if (!look(browser) && existsSync('/usr/bin/apt-get')) {
    const apt = `${process.getuid() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
    console.log(`No ${engine} found. Installing ${browser.debian}.`);
    execSync(`${apt} update && ${apt} install -y ${browser.debian}`, { stdio: ['inherit', 'ignore', 'inherit'] });
  }
  const path = look(browser);
  if (!path) throw new Error(`No ${engine} found. Install it, or set ${browser.setting} to its path.`);
  return path;
}

/** Vitest's global set-up: installs once, before test files run side by side. */
export function setup() {
  for (const engine of new Set(['chromium', ...ENGINES])) findBrowser(engine);
}
