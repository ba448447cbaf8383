import { afterEach, expect, test, vi } from 'vitest';
import { tellServer } from '../../src/dev-server/client/teller.ts';
import { createListeners } from '../../src/history/listeners.ts';
import { sampleReport } from '../support/sample.js';

afterEach(() => vi.unstubAllGlobals());

/** A page whose one report has just been mapped, long after it occurred. */
function pageWith(fields) {
  const window = new EventTarget();
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
  const report = { ...sampleReport(), current: true, firstSeen: 0, ...fields };
  const page = { reports: [report], sent: [], leave: () => window.dispatchEvent(new Event('pagehide')) };
  const [arrivals, turns, changes] = [createListeners(), createListeners(), createListeners()];
  tellServer(
    { list: () => page.reports, seen: () => [], onArrival: arrivals.add, onCurrent: turns.add, onChange: changes.add },
    ({ current }) => page.sent.push(current),
  );
  arrivals.tell({ report, isNew: true });
  return Object.assign(page, { change: changes.tell, comeBack: () => window.dispatchEvent(new Event('pageshow')) });
}

test('a caught report that took long to map can still give way to an ordinary one', () => {
  const page = pageWith({ caught: true });
  page.reports = [];
  page.leave();
  expect(page.sent).toEqual([]);
});

test('a caught report that is waiting as the page leaves is sent, and then ended', () => {
  const page = pageWith({ caught: true });
  page.leave();
  expect(page.sent).toEqual([true, false]);
});

test('a caught report that an edit makes earlier while it waits is still sent', () => {
  const page = pageWith({ caught: true });
  page.reports = [{ ...page.reports[0], current: false }];
  page.leave();
  expect(page.sent).toEqual([false]);
});

test("a report is not ended while another tab's repeat of it is being mapped", () => {
  const page = pageWith({});
  const [report] = page.reports;
  for (const shown of [{ ...report, pending: true, current: false }, report]) {
    page.reports = [shown];
    page.change();
  }
  expect(page.sent).toEqual([true]);
});

test('a page that has left sends its reports again only when it is back', () => {
  const page = pageWith({});
  page.leave();
  page.change();
  expect(page.sent).toEqual([true, false]);
  page.comeBack();
  expect(page.sent).toEqual([true, false, true]);
});
