import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';

const CORNER = 'position: fixed; right: 10px; bottom: 10px; width: 140px; height: 44px';

const isClearOfControl = () => {
  const [badge, control] = [$('.badge'), window.control].map((element) => element.getBoundingClientRect());
  return badge.bottom < control.top || badge.right < control.left;
};

inChromium(({ app }) => {
  test('is small until something is fatal', async () => {
    const page = await app(`console.warn('low');\nconsole.error('bad');`);
    await page.reports(2);
    const size = () => [$('.badge').offsetWidth, $('.badge').offsetHeight];
    const [width, height] = await page.run(size);
    expect([width < 110, height < 26]).toEqual([true, true]);
    await page.run(() => Carp.flush(reportError(new Error('worse'))));
    expect((await page.run(size))[0]).toBeGreaterThan(200);
  });

  test("moves off a drawer's button as that slides in, and back afterwards", async () => {
    const body = `<style>#control { ${CORNER}; translate: 200px; transition: 0.2s } #control.open { translate: 0 }</style><button id="control">Submit</button>`;
    const page = await app(`console.warn('low');`, { body });
    const home = await page.pointOf('.badge');
    await page.run(() => control.classList.add('open'));
    await page.until(() => getComputedStyle(control).translate === '0px');
    await page.until(isClearOfControl);
    await page.run(() => control.remove());
    await expect.poll(() => page.pointOf('.badge'), { timeout: 10_000 }).toEqual(home);
  });

  test.each([
    ["another tool's button in a shadow root", `<button style="${CORNER}">Tools</button>`],
    ['a column of controls', `<textarea style="${CORNER}; height: 90vh"></textarea>`],
  ])('keeps off %s', async (_what, markup) => {
    const page = await app(
      `const root = tool.attachShadow({ mode: 'open' }); root.innerHTML = '${markup}'; window.control = root.firstChild; console.warn('low');`,
      { body: '<div id="tool"></div>' },
    );
    expect(await page.until(isClearOfControl)).toBe(true);
  });

  test('stands where position says, until the user moves it', async () => {
    // Earlier releases stored the default corner with any other choice.
    const before = `<script>localStorage['carp-overlay:preferences'] ??= '{"version":1,"corner":"bottom-right"}'</script>`;
    const page = await app(`console.warn('low');`, { before, attributes: 'data-position="top-left"' });
    const corner = () => page.until(() => $('.dock').className);
    expect(await corner()).toBe('dock top left');
    await page.run(() => Carp.configure({ position: 'bottom-left' }));
    expect(await corner()).toBe('dock bottom left');
    await page.drag(await page.pointOf('.badge'), [500, 500], [1000, 600]);
    await page.reload();
    expect(await corner()).toBe('dock bottom right');
  });
});
