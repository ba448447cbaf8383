import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';

inChromium(({ open }) => {
  test.each(['null.total', 'console.error("no stock")'])(
    '%s in a large data: script keeps every frame',
    async (fault) => {
      const code = `function descend(depth) {
      if (depth > 1) descend(depth - 1);
      else ${fault};
    }
    setTimeout(() => { try { descend(20); } catch (error) { console.error(error); } });
    // ${'The price of an item (with its tax). '.repeat(1_000)}`;
      const page = await open({}, { body: `<script src="data:text/javascript;base64,${btoa(code)}"></script>` });
      const [{ frames }] = await page.reports(1);
      const places = frames.filter((frame) => frame.function === 'descend').map(({ file, line }) => `${file}:${line}`);
      expect(places).toEqual(['(data):3', ...Array(19).fill('(data):2')]);
    },
  );
});
