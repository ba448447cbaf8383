import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromJson } from '../../src/export/import.ts';
import { exportOf, sampleFrame, sampleReport } from '../support/sample.js';

const report = sampleReport({ message: 'bång 🐟' });
const text = exportOf(report);
const pretty = JSON.stringify(JSON.parse(text), null, 2);
const lineOf = (more) => JSON.stringify({ format: 'carp', version: 1, ...sampleReport(more) });

test.each([
  ['with a byte-order mark', `\ufeff${text}`],
  ['reformatted, with CRLF', JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n')],
  ['in a Markdown fence', `\`\`\`json\n${pretty}\n\`\`\`\n`],
  ['in a fence, with words around it', `Here it is:\r\n\r\n~~~~\r\n${text}\r\n~~~~\r\nThanks`],
  ['in a fence on one line', `\`\`\`json ${text} \`\`\``],
  ['with only its closing fence', `${pretty}\n\`\`\``],
  ['in the second of two fences', `\`\`\`sh\nnpm start\n\`\`\`\n\`\`\`${pretty}\`\`\``],
  ['as a line of JSON Lines, reformatted', JSON.stringify(JSON.parse(lineOf(report)), null, 2)],
  ['as a bare list', JSON.stringify([report], null, 2)],
  ['as a bare list in a fence', `\`\`\`json ${JSON.stringify([report])}\`\`\``],
  ['as a bare report', JSON.stringify(report)],
  ['as a list of lines', `[${lineOf(report)}]`],
  ['twice, in two fences', `~~~\n${text}\n~~~\n~~~\n${text}\n~~~`],
  ['as one line of JSON Lines', lineOf(report)],
  ['as JSON Lines in a fence', `\`\`\`jsonl\n${lineOf(report)}\n\`\`\``],
])('a file saved %s gives the same reports', async (_how, file) => {
  expect(await fromJson(file)).toEqual([report]);
});

test.each([
  ['empty', '', /empty/],
  ['cut off', text.slice(0, -9), /cut off/],
  ['not JSON', '<html>', /not a Carp export/],
  ['the Markdown export', '## `no stock`\n\n```text\n{"error": 1}\n```', /Only JSON can be imported/],
  ['a log with no stamps', 'shop: no stock at a.js line 1.', /Only JSON can be imported/],
  ['a list of something else', '[{"id": 1}, {"id": 2}]', /item 1 is not a Carp export/],
  ['wrong in a bare list', JSON.stringify([report, { ...report, count: 'x' }]), /item 2: report\.count must be/],
  ['foreign', '{"log":{}}', /not a Carp export/],
  ['newer', '{"format":"carp","version":2}', /version 2, newer/],
  ['too large', new Blob([new Uint8Array(101 * 2 ** 20)]), /limit is 100 MB/],
  ['no file', 7, /text or a Blob/],
  [
    'wrong in a field',
    exportOf(report, sampleReport({ frames: [sampleFrame({ line: '1' })] })),
    /reports\[1\]\.frames\[0\]\.line must be a number/,
  ],
  [
    'damaged',
    '{\n  "format": "carp",\n  "version": 1,,\n}',
    /damaged: .* line 1 is not valid JSON \(Expected .* at position 37/,
  ],
  ['damaged in a fence', 'See:\n```\n{\n"a" 1}\n```', /damaged: .* line 3 is not valid JSON/],
  ['cut off in a string', '{\r\n"format": "ca', /cut off: .* line 1 /],
  ['cut off in its last line', `${lineOf()}\n\n${lineOf().slice(0, 20)}`, /cut off: .* line 3 /],
  ['wrong in a line', `${lineOf()}\n${lineOf({ count: 'x' })}`, /line 2: report\.count must be a number/],
  ['newer in a line', `${lineOf()}\n${lineOf({ version: 2 })}`, /line 2 is of version 2, newer/],
  ['nested without end', `{"a":${'['.repeat(1e5)}`, /cut off: .* line 1 /],
  ['over a limit', exportOf(sampleReport({ message: 'x'.repeat(16_001) })), /message.*limit of 16000/],
])('a file that is %s is refused with its cause', async (_how, file, cause) => {
  await expect(fromJson(file)).rejects.toThrow(cause);
});

test('the JSON Lines file of the plugin opens', async () => {
  const file = readFileSync(new URL('../formats/lines-1.jsonl', import.meta.url));
  expect(await fromJson(String(file))).toMatchObject([{ message: 'low stock {sku: 7}' }, { message: 'no stock' }]);
});

test('of lines with one id the last stands, and unknown fields are left out', async () => {
  const lines = [lineOf({ count: 5 }), lineOf({ id: 'b2' }), '', lineOf({ count: 2, colour: 'red', current: true })];
  expect(await fromJson(lines.join('\r\n'))).toEqual([sampleReport({ count: 2 }), sampleReport({ id: 'b2' })]);
});

test('several pretty-printed reports open, as jq writes them', async () => {
  const reports = [report, sampleReport({ id: 'b2', message: '}\n{' })];
  const printed = reports.map((item) => JSON.stringify(item, null, 2)).join('\n');
  expect(await fromJson(printed)).toEqual(reports);
  await expect(fromJson(printed.slice(0, -2))).rejects.toThrow(
    `cut off: the value that starts on line ${printed.split('\n').length / 2 + 1} is`,
  );
});

test('a fence inside a message is no fence', async () => {
  const fenced = sampleReport({ message: 'a\n```\nb\u2028```' });
  expect(await fromJson(exportOf(fenced))).toEqual([fenced]);
});
