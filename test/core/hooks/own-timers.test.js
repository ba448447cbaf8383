import { expect, test } from 'vitest';
import { storedMessages } from '../../support/database.js';
import { inChromium } from '../../support/suite.js';
import { eventually } from '../../support/wait.js';

inChromium(({ app }) => {
  test.each(['clearTimeout', 'clearInterval'])('a page that gives every id to %s does not stop Carp', async (clear) => {
    const page = await app(`const sweep = () => { for (let id = setTimeout(() => {}); id; id--) ${clear}(id); };
      setTimeout(() => { window.isKept = true; });
      console.warn('first');
      sweep();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => { try { null.x; } finally { sweep(); } };
      port2.postMessage(0);`);
    await page.until(() => $('.badge', '1 fatal') && $('.badge', '1 warning') && true);
    await eventually(async () => (await storedMessages(page)).length === 2);
    expect(await page.run(() => window.isKept)).toBeUndefined();
  });
});
