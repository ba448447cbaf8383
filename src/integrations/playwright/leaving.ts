import type { Page } from '@playwright/test';

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

const LEAVING = ['goto', 'reload', 'goBack', 'goForward', 'setContent', 'close'];

/**
 * Makes the test's calls that would take a page away wait for `task`. Returns the undo: Playwright shows whoever
 * called it as the step's place, so the wrappers are there only while they are needed.
 */
export function beforeLeaving(page: Page, task: () => Promise<void>): () => void {
  const undos = [page, page.context()].flatMap((owner) => {
    const methods = owner as unknown as Methods;
    return LEAVING.flatMap((name) => {
      const original = methods[name];
      if (!original) return [];
      const wrapper: Methods[string] = async (...args) => {
        await task();
        return original.apply(owner, args);
      };
      methods[name] = wrapper;
      return () => methods[name] === wrapper && Object.assign(methods, { [name]: original });
    });
  });
  return () => {
    for (const undo of undos) undo();
  };
}
