import { expect, test } from 'vitest';
import { createHistory } from '../../src/history/history.ts';
import { sleep } from '../../src/platform/natives.ts';
import { sampleReport } from '../support/sample.js';

/** A draft as the pipeline opens it, which learns its id when its raw report is first made. */
function draftOf(id) {
  const draft = { capture: {} };
  function raw() {
    draft.rawId = id;
    return sampleReport({ id, pending: true });
  }
  return [draft, raw];
}

test.each([
  ['nothing looks at it', () => {}],
  ['the reports are listed', (history) => history.list(30)],
])('a report that waits for its map arrives once, if meanwhile %s', async (_name, look) => {
  const history = createHistory(() => 500);
  const arrived = [];
  history.onArrival(({ report }) => arrived.push(report.id));
  for (const id of ['first', 'second']) {
    history.open([draftOf(id)]);
    look(history);
    await sleep();
  }
  expect(arrived).toEqual(['first', 'second']);
});
