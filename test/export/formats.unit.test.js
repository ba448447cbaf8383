import { expect, test } from 'vitest';
import { FORMATS } from '../../src/export/formats.ts';
import { createCarpout } from '../../src/history/carpout.ts';
import { DEFAULTS } from '../../src/options/options.ts';
import { fc, holds } from '../support/property.js';
import { explainedReport, filledWith, sampleFrame, sampleReport } from '../support/sample.js';

const write = (format, report, settings) => FORMATS[format].write([report], { ...DEFAULTS, ...settings });

test("a log entry is CGI::Carp's, with the stamp on every line", () => {
  const stamp = '[Fri Nov 17 21:40:43 1995] shop: ';
  expect(write('log', sampleReport(), { name: 'shop' })).toBe(`${stamp}too few items at src/checkout.ts line 12.\n`);
  expect(write('log', sampleReport({ message: 'a\nb', backtrace: true }), { name: 'shop' })).toBe(
    `${stamp}a\n${stamp}b at src/checkout.ts line 12.\n${stamp}\ttotal() called at src/main.ts line 4\n`,
  );
});

test("the program is the page's file name, or its path with fullPath", () => {
  const report = sampleReport({
    message: 'x\n',
    lastSeen: new Date(1995, 10, 3).getTime(),
    page: { url: 'http://h/a/cart.html?b', browser: '' },
  });
  expect(write('log', report)).toBe('[Fri Nov  3 00:00:00 1995] cart.html: x\n');
  expect(write('log', report, { fullPath: true, timestamps: false })).toBe('/a/cart.html: x\n');
});

test('Markdown has blame, excerpt, app frames, causes and the lead-up, with library frames folded', () => {
  const blame = sampleFrame({ excerpt: { start: 11, lines: ['{', '  boom();'], mark: 3 } });
  const library = sampleFrame({ file: 'node_modules/vue/x.js', package: 'vue', library: true });
  const causes = [{ name: 'TypeError', message: 'deeper', frames: [] }];
  const markdown = write(
    'markdown',
    sampleReport({
      blame,
      frames: [library, library, blame],
      causes,
      trail: [{ time: 0, kind: 'click', text: 'button#buy' }],
    }),
  );
  for (const part of [
    'total at src/checkout.ts:12:3',
    '> 12 |   boom();\n     |   ^',
    '… 2 frames in vue',
    'TypeError: deeper',
    'click button#buy',
  ]) {
    expect(markdown).toContain(part);
  }
});

test('the log has the hint and the request under the message, and then the arguments of every call', () => {
  const causes = [{ name: 'Error', message: 'deeper', frames: explainedReport().frames.slice(1) }];
  expect(write('log', explainedReport({ causes }), { timestamps: false }).replaceAll('index.html: ', '')).toBe(
    `Request failed at src/checkout.ts line 12.
\tHint: see https://example.test/docs.
\tPOST /api/posts: status 422
\tSent: {\n\t  "title": ""\n\t}
\tAnswer: {\n\t  "errors": {\n\t    "title": [\n\t      "is required"\n\t    ]\n\t  }\n\t}
\tsave(date: "2024-13-45", user: {id: 7}) called at src/main.ts line 4
\trun(n: 3)
\tcaused by deeper at src/main.ts line 4.
\trun(n: 3)
`,
  );
});

test.each(['markdown', 'html'])('%s has the hint and the request before the facts, and the arguments', (format) => {
  expect(write(format, explainedReport())).toMatch(
    /Request failed.*Hint: see.*POST \/api\/posts: status 422.*Sent.*Answer.*is required.*Blamed.*save\(date: .*earlier.*Form.*run\(n: 3\)/s,
  );
  expect(write(format, explainedReport({ request: { method: 'GET', url: '/a', status: 0 } }))).toMatch(
    /GET \/a: no answer.*Status.{1,10}earlier/s,
  );
});

test("a validator's issues head the Markdown, which like the log still has the message as it came", () => {
  const report = sampleReport({ name: 'ZodError', message: '[{"path":["age"],"message":"Too small","minimum":18}]' });
  expect(write('markdown', report)).toMatch(/^## `ZodError: age: Too small`.*"minimum":18/s);
  expect(write('log', report)).toContain(`ZodError: ${report.message} at`);
});

const variantsOf = (count) =>
  Array.from({ length: count }, (_, n) =>
    sampleReport({
      id: `v${n}`,
      message: `Order ${n} failed`,
      causes: [{ name: 'Error', message: `cause ${n}`, frames: [] }],
    }),
  );

test('Markdown has every variant with its cause, and what they share once', () => {
  const markdown = FORMATS.markdown.write(variantsOf(12), DEFAULTS);
  const counts = [/^## /gm, /Order \d+ failed/g, /cause \d+/g, /### Stack/g].map(
    (part) => new Set(markdown.matchAll(part)).size,
  );
  expect(counts).toEqual([1, 12, 12, 1]);
});

test('the log is in the order of its stamps', () => {
  const reports = [
    sampleReport({ message: 'repeated', lastSeen: 2e12 }),
    sampleReport({ message: 'once', lastSeen: 1e12 }),
  ];
  expect(FORMATS.log.write(reports, DEFAULTS)).toMatch(/once.*repeated/s);
});

test.each(['markdown', 'html'])("in %s each time is the log's, with its zone", (format) => {
  const { firstSeen } = sampleReport();
  const report = sampleReport({ count: 2, trail: [{ time: firstSeen, kind: 'click', text: 'a' }] });
  expect(write(format, report).match(/\d\d:\d\d:\d\d.{9}/g)).toEqual(
    Array(3).fill(expect.stringMatching(/^21:40:43 GMT[+-]\d{4}$/)),
  );
});

test('the HTML has an index, with a link to each group', () => {
  const html = FORMATS.html.write([...variantsOf(3), sampleReport({ group: 'g2' })], DEFAULTS);
  expect(html).toMatch(/<nav>.*"#r0".*Order 0 failed.*3 variants.*"#r3".*too few items.*<\/nav>.*id="r0".*id="r3"/s);
});

const hostile = fc
  .array(
    fc.constantFrom(
      '<img src=x>',
      '`',
      '```',
      '\n',
      '\r',
      '~~~',
      '[a](javascript:x)',
      '\x1b[2J',
      '\x9b',
      '\u202e',
      '</pre>',
      '"',
      ' ',
    ),
    { minLength: 1 },
  )
  .map((parts) => `EVIL${parts.join('EVIL')}`);

test('no format lets a terminal escape through', () => {
  holds(hostile, fc.constantFrom(...Object.keys(FORMATS)), (text, format) => {
    expect(write(format, filledWith(text)).replace(/[\n\t]/g, '')).not.toMatch(/\p{Cc}/u);
  });
});

test("in Markdown, all of a report's text stays inside code", () => {
  holds(hostile, (text) => {
    const outside = write('markdown', filledWith(text))
      .replace(/^(`{3,})text\n[\s\S]*?\n {0,3}\1`*$/gm, '')
      .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');
    expect(outside).not.toContain('EVIL');
  });
});

test("in HTML, a report's text adds no tag", () => {
  const tags = (text) => new Set(FORMATS.html.write([filledWith(text), filledWith(text)], DEFAULTS).match(/<[^>]*>/g));
  holds(hostile, (text) => expect(tags(text)).toEqual(tags('plain')));
});

test('what waits for a stalled stream is bounded, and the rest is counted', async () => {
  const written = [];
  const carpout = createCarpout(new WritableStream({ write: (text) => void written.push(text) }));
  for (let index = 0; index < 1000; index++) carpout.write(`${'x'.repeat(999)}\n`);
  await carpout.flush();
  expect(written.join('').length).toBeLessThan(510_000);
  expect(written.join('')).toContain('499 log entries were dropped');
});
