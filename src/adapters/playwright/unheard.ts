/** Holds Playwright's own events against what Carp has heard, and makes a capture of each that it has not. */
import type { BrowserContext, Page } from '@playwright/test';
import { levelOf } from '../../core/sources/console.js';
import { fromLogged, fromThrown } from '../../core/values/describe.js';
import type { Config } from '../../options/config.js';
import type { Capture } from '../../report/capture.js';
import type { Message } from './page-script.js';

export interface Unheard {
  /** A page's message comes just ahead of Playwright's event for the same error or console call. */
  expect(page: Page, message: Message): void;
  /** The page has answered a call, so no event is still to come for what it sent before. */
  forget(page: Page): void;
}

export function watchUnheard(
  context: BrowserContext,
  config: Config,
  add: (capture: Capture, page: Page | null) => void,
): Unheard {
  const expected = new WeakMap<Page, { errors: number; logs: number }>();

  function wasHeard(page: Page | null, kind: 'errors' | 'logs'): boolean {
    const counts = page && expected.get(page);
    return !!counts?.[kind] && counts[kind]-- > 0;
  }

  // This is the `pageerror` of every page, popups included.
  context.on('weberror', (event) => {
    if (!wasHeard(event.page(), 'errors')) add(fromThrown(event.error(), 'fatal', 'uncaught', config), event.page());
  });

  context.on('console', (event) => {
    const method = config.settings.console.find((name) => name === event.type().replace('warning', 'warn'));
    // What the browser itself says, as of a failed request, has no arguments.
    if (!method || !event.args().length || wasHeard(event.page(), 'logs')) return;
    const { url, lineNumber, columnNumber } = event.location();
    const capture = fromLogged([event.text()], '', levelOf(method), `console.${method}`, config);
    if (url) capture.position = { url, line: lineNumber + 1, column: columnNumber + 1 };
    add(capture, event.page());
  });

  return {
    expect(page, { capture, isLogged }) {
      const counts = expected.get(page) ?? { errors: 0, logs: 0 };
      expected.set(page, counts);
      if (isLogged) counts.logs++;
      if (capture?.level === 'fatal') counts.errors++;
    },
    forget: (page) => expected.delete(page),
  };
}
