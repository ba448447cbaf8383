import { expect, test } from 'vitest';
import { fromJson } from '../../src/export/json.ts';
import { exportOf, sampleFrame, sampleReport } from '../support/sample.js';

const report = sampleReport({ message: 'bång 🐟' });
const text = exportOf(report);
const utf16 = (source) => Buffer.from(source, 'utf16le');

test.each([
  ['with a byte-order mark', `\ufeff${text}`],
  ['as UTF-8 with a mark', new Blob([`\ufeff${text}`])],
  ['as UTF-16LE', new Blob([utf16(`\ufeff${text}`)])],
  ['as UTF-16BE', new Blob([utf16(`\ufeff${text}`).swap16()])],
  ['as UTF-16 with no mark', new Blob([utf16(text)])],
  ['reformatted, with CRLF', JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n')],
])('a file saved %s gives the same reports', async (_how, file) => {
  expect(await fromJson(file)).toEqual([report]);
});

test.each([
  ['empty', '', /empty/],
  ['cut off', text.slice(0, -9), /cut off/],
  ['not JSON', '<html>', /not a Carp export/],
  ['foreign', '{"log":{}}', /not a Carp export/],
  [
    'in a legacy encoding',
    new Blob([Buffer.from(exportOf(sampleReport({ message: 'bång' })), 'latin1')]),
    /not UTF-8 or UTF-16/,
  ],
  ['newer', '{"format":"carp","version":2}', /version 2, newer/],
  ['too large', new Blob([new Uint8Array(101 * 2 ** 20)]), /limit is 100 MB/],
  ['no file', 7, /text or a Blob/],
  [
    'wrong in a field',
    exportOf(report, sampleReport({ frames: [sampleFrame({ line: '1' })] })),
    /reports\[1\]\.frames\[0\]\.line must be a number/,
  ],
  ['over a limit', exportOf(sampleReport({ message: 'x'.repeat(16_001) })), /message.*limit of 16000/],
])('a file that is %s is refused with its cause', async (_how, file, cause) => {
  await expect(fromJson(file)).rejects.toThrow(cause);
});
