import { launchPuppeteer } from './puppeteer.js';
import { eventually } from './wait.js';
import { launchWebKit } from './webkit.js';

/** In scope for every function that `run` sends to the page. */
const HELPERS = `
  const $$ = (selector) => [...(document.querySelector('carp-overlay')?.shadowRoot.querySelectorAll(selector) ?? [])];
  const $ = (selector, text = '') => $$(selector).find((element) => element.textContent.includes(text));
  const pause = (time = 0) => new Promise((resolve) => setTimeout(resolve, time));`;

function withVerbs(page) {
  /** Runs `task` in the page. Arguments and result travel as JSON, which every driver treats alike. */
  async function run(task, ...args) {
    const source = `(async () => { ${HELPERS}
      try { return JSON.stringify({ value: await (${task})(...${JSON.stringify(args)}) }); }
      catch (error) { return JSON.stringify({ error: String(error) }); }
    })()`;
    const { value, error } = JSON.parse(await page.evaluate(source));
    if (error) throw new Error(error);
    return value;
  }
  const until = (task, ...args) => eventually(() => run(task, ...args));

  /** The middle of an element of the overlay, or else of the page. */
  const pointOf = (selector, text = '') =>
    until(
      (selector, text) => {
        const element = $(selector, text) ?? (text ? undefined : document.querySelector(selector));
        element?.scrollIntoView({ block: 'nearest' });
        const box = element?.getBoundingClientRect();
        // The panel grows as it opens.
        const isStill = !$('.panel')?.getAnimations().length;
        return isStill && box?.width && [box.x + box.width / 2, box.y + box.height / 2];
      },
      selector,
      text,
    );

  /** Runs `task`, which leaves the page, and waits for the next one to load. */
  async function leave(task) {
    await run(() => Object.assign(window, { isOldPage: true }).isOldPage);
    await page.evaluate(`void setTimeout(${task})`);
    await until(() => !window.isOldPage && document.readyState === 'complete');
  }

  return Object.assign(page, {
    run,
    until,
    pointOf,
    leave,
    reload: () => leave(() => location.reload()),
    click: async (selector, text) => page.drag(await pointOf(selector, text)),
    /** Drops `files`, by name, on an element of the overlay. Gives whether the browser was kept from opening them. */
    drop: (selector, files) =>
      run(
        (selector, files) => {
          const dataTransfer = new DataTransfer();
          for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
          const init = { dataTransfer, bubbles: true, composed: true, cancelable: true };
          return ['dragover', 'drop'].every((type) => !$(selector).dispatchEvent(new DragEvent(type, init)));
        },
        selector,
        files,
      ),
    /** Waits until there are at least `count` reports, all mapped and stored. */
    reports: (count = 0) =>
      until(async (count) => {
        await Carp.flush();
        const reports = await Carp.reports();
        return reports.length >= count && reports.every((report) => !report.pending) && reports;
      }, count),
    panelText: () => run(() => $('[part=panel]:not([hidden])')?.textContent),
  });
}

export async function launch(engine) {
  const browser = await (engine === 'webkit' ? launchWebKit() : launchPuppeteer(engine));
  return { kill: browser.kill, newPage: async () => withVerbs(await browser.newPage()) };
}
