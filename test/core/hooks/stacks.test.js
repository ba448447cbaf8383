import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inChromium } from '../../support/suite.js';
import { withTool } from '../../support/tools.js';

const APP = `import debounce from 'lodash-es/debounce';
import { parse } from 'yaml';
window.cases = {
  warn() {
    console.warn('low'); // warn
  },
  carp() {
    Carp.cluck('low'); // carp
  },
  timer() {
    debounce(console.warn, 1)('low'); // timer
  },
  logged() {
    try {
      parse('a: [1'); // logged
    } catch (error) {
      console.error(window.caught = error);
    }
  },
};`;

const HOOKS = {
  'gives the list of calls': 'Error.prepareStackTrace = (_error, calls) => calls;',
  'writes its own format': `Error.prepareStackTrace = (_error, calls) => calls.map((call) => call.getFunctionName()).join(' < ');`,
  throws: `Error.prepareStackTrace = () => { throw new TypeError('from the hook'); };`,
  'keeps no frames': 'Error.stackTraceLimit = 0;',
};

inChromium(({ open }) => {
  test.each(Object.keys(HOOKS).flatMap((hook) => ['before', 'after'].map((order) => [hook, order])))(
    'the blame is right where a hook that %s is set %s Carp',
    async (hook, order) => {
      const page = await openBundled(open, APP, withTool(HOOKS[hook], order));
      // The app's own error then has no frames, which leaves the line that logged it.
      const isBare = hook === 'keeps no frames' && order === 'after';
      for (const name of ['warn', 'carp', 'timer', 'logged']) {
        const { file, line } = page.at(name);
        const blame = { file, line: isBare && name === 'logged' ? line + 2 : line };
        expect.soft(await page.cause(name), name).toMatchObject([{ blame }]);
      }
    },
  );

  test("the page's hook still makes the page's stacks, and hears of none of Carp's", async () => {
    const hook = `window.heard = []; window.own = Error.prepareStackTrace = (error) => heard.push(error.name) && 'mine';`;
    const page = await openBundled(open, APP, withTool(hook, 'after'));
    for (const name of ['warn', 'timer', 'logged']) await page.cause(name);
    expect(await page.run(() => [caught.stack, heard, Error.prepareStackTrace === own])).toEqual([
      'mine',
      ['YAMLParseError'],
      true,
    ]);
  });
});
