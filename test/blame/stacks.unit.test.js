import { expect, test } from 'vitest';
import { assemble } from '../../src/blame/assemble.ts';
import { parseCapture } from '../../src/blame/stacks.ts';
import { FORMATS } from '../../src/export/formats.ts';
import { defaultConfig } from '../../src/options/config.ts';
import { whyNoBlame } from '../../src/report/describe.ts';
import { sampleReport } from '../support/sample.js';

const config = defaultConfig();

/** `lib` is a frame of a library, a number is that line of the app, and `await 7` only awaits there. */
function stack(...frames) {
  const place = (frame) =>
    frame === 'lib' ? 'node_modules/lib/a.js:1' : `app.js:${String(frame).replace('await ', '')}`;
  return frames
    .map((frame) => `\n    at ${/await/.test(frame) ? 'async ' : ''}f (http://shop.test/${place(frame)}:1)`)
    .join('');
}
const request = (...frames) => ({ via: 'fetch', stack: stack(...frames), isAhead: true });
const timer = (...frames) => ({ via: 'setTimeout', stack: stack(...frames) });
const judged = (own, ...joins) => assemble(parseCapture({ stack: own, joins }), undefined, config);
const brief = ({ frames }) =>
  frames.map(({ via, library, line }) => `${via ? `${via}: ` : ''}${library ? 'lib' : line}`).join(', ');

test.each([
  ['a stack with a frame of the app joins nothing', judged(stack('lib', 3), request(5)), 'lib, 3', 3],
  [
    'joins stop at the first that reaches the app',
    judged(stack('lib'), timer('lib'), timer('lib', 5, 6), timer(7)),
    'lib, setTimeout: lib, setTimeout: lib, 5, 6',
    5,
  ],
  [
    'a request outranks the line that awaits it',
    judged(stack('lib', 'await 3'), request('lib', 5)),
    'lib, fetch: lib, 5',
    5,
  ],
  ['a timer does not', judged(stack('lib', 'await 3'), timer(5)), 'lib, 3', 3],
  [
    'the line that awaits serves where the request has none',
    judged(stack('lib', 'await 3'), request('lib')),
    'lib, 3',
    3,
  ],
  [
    'what made a request outranks what awaits its sending',
    judged('', request('lib', 'await 3'), request(5)),
    'fetch: lib, fetch: 5',
    5,
  ],
])('%s', (_name, verdict, frames, line) => {
  expect([brief(verdict), verdict.blame.line]).toEqual([frames, line]);
});

test('with no frame of the app in any of them, nothing is blamed, and the package is named', () => {
  const verdict = judged(stack('lib'), request('lib'));
  expect([verdict.blame, whyNoBlame(verdict)]).toEqual([
    null,
    expect.stringMatching(/^It came from \w+, with none of your code/),
  ]);
});

test('a blamed frame past the limit of frames keeps its mark', () => {
  const { frames, blame } = judged(stack(...Array(120).fill('lib')), request('lib', 5));
  expect([frames.length, frames.at(-1), blame.via]).toEqual([100, blame, 'fetch']);
});

test('the reason, the log and the Markdown say where the joined stack begins', () => {
  const { frames, blame } = judged(stack('lib'), request('lib', 5));
  const write = (format) => FORMATS[format].write([sampleReport({ frames, blame })], config.settings);
  expect(blame.why).toBe('the first frame of the app, started by fetch');
  expect(write('log')).toContain(': \tstarted by fetch at app.js line 5.\n');
  expect(write('markdown')).toContain(
    '… 1 frame in lib\nstarted by fetch at app.js:5:1:\n… 1 frame in lib\nf at app.js:5:1',
  );
});
