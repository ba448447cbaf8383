import { expect, test } from 'vitest';
import { classify } from '../../src/blame/classify.ts';
import { DEFAULTS } from '../../src/options/options.ts';
import { createScrubber } from '../../src/redact/scrubber.ts';

test("a server's frame that React has replayed is the app's only once a map says so", () => {
  const config = { settings: { ...DEFAULTS, root: '/shop' }, scrubber: createScrubber(true) };
  const frame = { function: 'Page', url: 'about://React/Server/file:///shop/.next/chunk.js?3', line: 24, column: 1 };
  expect(classify(frame, config)).toMatchObject({ library: true });
  const mapped = { ...frame, source: 'file:///shop/app/page.jsx' };
  expect(classify(mapped, config)).toMatchObject({ file: 'app/page.jsx', library: false });
});
