import { BaseSequencer } from 'vitest/node';

/** The real apps take turns in one file, which would otherwise still be running long after the rest. */
class AppsFirst extends BaseSequencer {
  async sort(files) {
    const isApps = ({ moduleId }) => moduleId.endsWith('recipes/apps.test.js');
    return (await super.sort(files)).toSorted((a, b) => isApps(b) - isApps(a));
  }
}

/** One plain line for tools that read the log. */
const totals = {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap((module) => [...module.children.allTests(state)]).length;
    console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`);
  },
};

const isUnit = process.argv.includes('.unit.');
const hasRecipes = Boolean(process.env.CARP_RECIPES);
const UNIT = '**/*.unit.test.js';
const SKIPPED = ['**/node_modules/**', '.scratch/**', ...(hasRecipes ? [] : ['recipes/**'])];

export default {
  server: { fs: { strict: false } },
  test: {
    projects: [
      { extends: true, test: { name: 'unit', include: [UNIT], exclude: SKIPPED } },
      // These change no module's state, so a worker need load Puppeteer and Vite only once.
      {
        extends: true,
        test: { name: 'browser', include: ['**/*.test.js'], exclude: [UNIT, ...SKIPPED], isolate: false },
      },
    ],
    globalSetup: isUnit ? [] : ['support/find-browser.js', ...(hasRecipes ? ['recipes/find-node.js'] : [])],
    reporters: [process.env.CI ? 'verbose' : 'default', totals],
    sequence: { sequencer: AppsFirst },
    css: true,
    // Tests spend much of their time waiting for a browser.
    maxWorkers: 3,
    testTimeout: Number(process.env.CARP_WAIT ?? 30_000) * 3,
    hookTimeout: 180_000,
  },
};
