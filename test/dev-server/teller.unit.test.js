import { afterEach, expect, test, vi } from 'vitest';
import { tellServer } from '../../src/dev-server/client/teller.ts';
import { createListeners } from '../../src/history/listeners.ts';
import { sampleReport } from '../support/sample.js';

afterEach(() => vi.unstubAllGlobals());

/** A page whose one caught report has just been mapped, long after it occurred. */
function pageWithCaught() {
  const window = new EventTarget();
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
  const report = { ...sampleReport(), caught: true, current: true, firstSeen: 0 };
  const page = { reports: [report], sent: [], leave: () => window.dispatchEvent(new Event('pagehide')) };
  const [arrivals, others] = [createListeners(), createListeners()];
  tellServer(
    { list: () => page.reports, seen: () => [], onArrival: arrivals.add, onCurrent: others.add, onChange: others.add },
    ({ current }) => page.sent.push(current),
  );
  arrivals.tell({ report, isNew: true });
  return page;
}

test('a caught report that took long to map can still give way to an ordinary one', () => {
  const page = pageWithCaught();
  page.reports = [];
  page.leave();
  expect(page.sent).toEqual([]);
});

test('a caught report that is waiting as the page leaves is sent, and then ended', () => {
  const page = pageWithCaught();
  page.leave();
  expect(page.sent).toEqual([true, false]);
});

test('a caught report that an edit makes earlier while it waits is still sent', () => {
  const page = pageWithCaught();
  page.reports = [{ ...page.reports[0], current: false }];
  page.leave();
  expect(page.sent).toEqual([false]);
});
