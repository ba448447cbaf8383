import { expect, test } from 'vitest';
import { openBundled } from '../../support/app.js';
import { inChromium } from '../../support/suite.js';
import { withTool } from '../../support/tools.js';

/** As Angular does, it runs the template again after each task of its zone. */
const APP = `window.tasks = [];
const zone = Zone.current.fork({
  name: 'app',
  onScheduleTask: (parent, _own, target, task) => (tasks.push(task.source), parent.scheduleTask(target, task)),
  onInvokeTask(parent, _own, target, task, self, args) {
    const result = parent.invokeTask(target, task, self, args);
    template();
    return result;
  },
});
function template() {
  console.warn('no price'); // warn
}
window.cases = {
  warn: () => zone.run(template),
  all: () => zone.run(() => {
    Carp.uninstall();
    Carp.install();
    Carp.show();
    Carp.carp('carped');
    Carp.report(new Error('reported'));
    console.warn('[Vue warn]: Unhandled error during execution of render function');
    Promise.reject.call(class { constructor(start) { start(() => {}, () => {}); } }, 'quiet');
    new Image().src = 'data:,';
    new XMLHttpRequest().open('GET', '/api/ok');
  }),
};`;

inChromium(({ open }) => {
  test.each(['before', 'after'])("with zone.js %s Carp, the app's zone gets no task of Carp's", async (order) => {
    const page = await openBundled(open, APP, withTool(`import 'zone.js';`, order));
    expect(await page.cause('warn')).toMatchObject([{ count: 1, blame: page.at('warn') }]);
    await page.cause('all', 3);
    expect(await page.run(() => tasks)).toEqual([]);
  });
});
