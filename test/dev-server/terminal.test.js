import { expect, test } from 'vitest';
import { createPrinter } from '../../dist/module/dev-server/printer.js';
import { summarize } from '../../dist/module/dev-server/summary.js';
import { sampleFrame, sampleReport } from '../support/sample.js';
import { inChromium } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const FILES = {
  'dates.js': `export function formatDate(date) {\n  return new Date(date).toISOString();\n}`,
  'main.js': `import { attempt } from 'quiet';
import { formatDate } from './dates.js';
const row = (order) => formatDate(order.placed);
window.cases = {
  date: () => attempt(row, { id: 7, placed: '24/12' }),
  save: () => fetch('/api/500', { method: 'POST', body: '{"title":""}' }),
  crash() { console.log('a trace'); console.warn('careful'); cases.no.such; },
};`,
};

test('a stack that was joined to the first says what joined it', () => {
  const frames = [
    sampleFrame({ function: 'check', line: 12 }),
    sampleFrame({ function: 'get', library: true, via: 'fetch' }),
    sampleFrame({ function: 'send', line: 3 }),
    sampleFrame({ function: 'load', line: 20 }),
  ];
  const text = summarize(sampleReport({ frames, blame: frames[0] }));
  expect(text.match(/(?<=^ {4}).*in \w+/gm)).toEqual(['in check', 'started by fetch in send', 'in load']);
});

test("a cause has the app's line, and an unmapped frame says so", () => {
  const frames = [sampleFrame({ line: 12 }), sampleFrame({ file: 'out.js', line: 900, column: 1, mapped: false })];
  const thrower = sampleFrame({ file: 'parse.js', line: 3, column: 5, excerpt: { start: 3, lines: ['  a.b.c;'] } });
  const causes = [{ name: 'TypeError', message: 'no b', frames: [sampleFrame({ library: true }), thrower] }];
  const text = summarize(sampleReport({ frames, blame: frames[0], causes }));
  expect(text).toContain('caused by TypeError: no b at parse.js:3:5 | a.b.c;');
  expect(text).toContain('at out.js:900:1 (unmapped)');
});

test("a request's new status is printed, although it is in the same row", () => {
  const printed = [];
  const printer = createPrinter({ error: (text) => printed.push(text) });
  for (const status of [422, 422, 500])
    printer.print(sampleReport({ level: 'error', request: { method: 'POST', url: '/save', status } }), true);
  expect(printed.map((text) => /status (\d+)/.exec(text)[1])).toEqual(['422', '500']);
});

inChromium(({ visit }) => {
  test("the terminal names a helper's caller with its arguments, and a request with its bodies", async () => {
    const page = await openViteApp(visit, FILES);
    await page.cause('date');
    await eventually(() => page.printed.length);
    await page.cause('save');
    await eventually(() => page.printed.length > 1);
    expect(page.printed[0]).toBe(`[carp] error (caught): RangeError: Invalid time value
    at dates.js:2:25
      1 | export function formatDate(date) {
    > 2 |   return new Date(date).toISOString();
        |                         ^
      3 | }
    in formatDate(date: "24/12") at dates.js:2:25
    in row(order: {id: 7, placed: "24/12"}) at main.js:3:24 | const row = (order) => formatDate(order.placed);
    in date() at main.js:5:15 | date: () => attempt(row, { id: 7, placed: '24/12' }),
    A library caught this, and nothing logged it.`);
    expect(page.printed[1].split('\n').slice(0, 4)).toEqual([
      '[carp] error (request, caught): RequestError: POST /api/500 → 500',
      '    Sent: { "title": "" }',
      '    Answer: { "error": "out of order" }',
      '    at main.js:6:15',
    ]);
  });

  test("under Vite's forwardConsole a fault is printed once, and other logs still are", async () => {
    const all = [];
    const print = (text) => all.push(text);
    const customLogger = { info: print, warn: print, warnOnce: print, error: print, hasErrorLogged: () => false };
    const forwardConsole = { unhandledErrors: true, logLevels: ['log', 'warn'] };
    const page = await openViteApp(visit, FILES, { customLogger, server: { forwardConsole } });
    await page.cause('crash', 2);
    const headed = (words) => all.filter((text) => text.split('\n')[0].includes(words)).length;
    await eventually(() => headed('[carp]') === 2);
    expect(['a trace', 'careful', 'Cannot read'].map(headed)).toEqual([1, 1, 1]);
  });
});

test("a report takes at most 20 lines, with no library's source and no component stack", () => {
  const excerpt = { start: 11, lines: ['function own() {', 'secretSauce();', '}'], mark: 1 };
  const frames = Array.from({ length: 40 }, (_, index) =>
    sampleFrame({ function: `f${index}`, args: `n: ${index}`, excerpt }),
  );
  const many = (text) => Array.from({ length: 10 }, (_, index) => `${text} ${index}`);
  const large = sampleReport({
    message: `${many('line').join('\n')}\n    at List (http://localhost:5173/src/List.jsx?t=1:20:3)\n  at <Shop>`,
    frames,
    blame: frames[0],
    notes: [...many('Hint: try').slice(5), ...many('note').slice(5)],
    causes: many('cause').map((message) => ({ name: 'Error', message, frames: [] })),
    request: { method: 'GET', url: '/a', status: 404, sent: many('a').join('\n'), answer: many('b').join('\n') },
  });
  const text = summarize(large);
  expect(text.split('\n')).toHaveLength(20);
  for (const part of ['secretSauce', 'f1(n: 1)', 'Answer: b 0', 'Hint: try', 'caused by', 'note 5', '36 more'])
    expect(text).toContain(part);
  expect(summarize(sampleReport({ message: large.message }))).not.toMatch(/localhost|<Shop>/);
  expect(summarize(sampleReport({ blame: sampleFrame({ library: true, excerpt }) }))).not.toContain('secretSauce');
});
