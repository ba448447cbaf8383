import { expect, test } from 'vitest';
import { createHistory } from '../../src/history/history.ts';
import { sleep } from '../../src/host/natives.ts';
import { defaultConfig } from '../../src/options/config.ts';
import { sampleReport } from '../support/sample.js';

/** A draft as the pipeline opens it, which learns its id when its raw report is first made. */
function draftOf(id) {
  const draft = {
    raw() {
      draft.rawId = id;
      return sampleReport({ id, pending: true });
    },
  };
  return draft;
}

test.each([
  ['nothing looks at it', () => {}],
  ['the overlay is drawn', (history) => history.groups()],
  ['the reports are listed', (history) => history.list()],
])('a report that waits for its map arrives once, if meanwhile %s', async (_name, look) => {
  const history = createHistory(defaultConfig());
  const arrived = [];
  history.onArrival(({ report }) => arrived.push(report.id));
  for (const id of ['first', 'second']) {
    history.open([draftOf(id)]);
    look(history);
    await sleep();
  }
  expect(arrived).toEqual(['first', 'second']);
});
