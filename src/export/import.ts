/** Reads an export, a plugin's JSON Lines, or what a tool such as jq has made of either. */

import { isRecord } from '../platform/is-record.js';
import { MAX_BYTES } from '../report/limits.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';
import { VERSION } from './json.js';

const LINE_END = /\r\n?|\n/;

const breaksIn = (text: string): number => text.split(LINE_END).length - 1;

async function textOf(file: string | Blob): Promise<string> {
  const size = typeof file === 'string' ? file.length : file?.size;
  if (typeof size !== 'number') throw new Error('it must be text or a Blob');
  if (size > MAX_BYTES) throw new Error('it is too large: the limit is 100 MB');
  if (typeof file === 'string') return file;
  const reader = new FileReader();
  reader.readAsText(file);
  await new Promise((resolve) => (reader.onloadend = resolve));
  if (reader.error) throw reader.error;
  return reader.result as string;
}

/** JSON has no line that starts so, since its strings cannot span lines. Chat tools also run a fence into the text. */
const FENCE = /(?<![^\r\n])[ \t]*(?:```|~~~)[^[{\r\n]*|(?<=[}\]])[ \t]*```(?![^\r\n])/;

const START = /^\s*(?:\[\s*)?\{/;

/** Blanks Markdown fences and the words around them. Their lines stay, so that line numbers are the file's own. */
function unfenced(text: string): string {
  const parts = text.split(FENCE);
  const isData = (part: string): boolean => START.test(part) || part.includes('"format":');
  return parts.some(isData) ? parts.map((part) => (isData(part) ? part : part.replace(/.+/g, ''))).join('') : text;
}

/** Between two values that each end a line. Inside one value there would be a comma. */
const BOUNDARY = /(?<=[}\]])(?=[ \t]*[\r\n]\s*[{[])/;

const ONLY_JSON = 'Only JSON can be imported';

/** Each value, with the number of the line that it starts on. */
function parseAll(text: string): [value: unknown, line: number][] {
  let line = 1;
  return text.split(BOUNDARY).map((part) => {
    const first = line + breaksIn(part.slice(0, part.search(/\S/)));
    line += breaksIn(part);
    try {
      return [JSON.parse(part), first];
    } catch (error) {
      if (!START.test(text)) throw new Error(`it is not a Carp export. ${ONLY_JSON}`, { cause: error });
      const damage = /[}\]]$/.test(part) ? 'damaged' : 'cut off';
      const reason = (error as Error).message;
      throw new Error(`it is ${damage}: the value that starts on line ${first} is not valid JSON (${reason})`, {
        cause: error,
      });
    }
  });
}

/** `data` is an export, a line of the plugin's file, or a report that was taken out of one. */
function reportsIn(data: unknown, subject: string): Report[] {
  const { format, version, id, level, reports } = isRecord(data) ? data : ({} as Record<string, unknown>);
  const isBare = format === undefined && id && level;
  if (!isBare) {
    if (format !== 'carp') throw new Error(`${subject} is not a Carp export: its format is not "carp"`);
    if (typeof version === 'number' && version > VERSION)
      throw new Error(`${subject} is of version ${version}, newer than version ${VERSION}, which this release reads`);
    if (version !== VERSION) throw new Error(`${subject} must have the number ${VERSION} as its version`);
  }
  const within = subject === 'it' ? '' : `${subject}: `;
  if (id && !reports) return [readReport(data, `${within}report`)];
  if (!Array.isArray(reports)) throw new Error(`${within}its reports must be a list`);
  return reports.map((report, index) => readReport(report, `${within}reports[${index}]`));
}

function readAll(text: string): Report[] {
  const items = parseAll(text).flatMap(([value, line], _index, all): [unknown, string][] =>
    Array.isArray(value)
      ? value.map((item, index) => [item, `item ${index + 1}`])
      : [[value, all.length > 1 ? `line ${line}` : 'it']],
  );
  const reports = items.flatMap((item) => reportsIn(...item));
  // The plugin writes a report again each time it changes, so the last of an id stands.
  return items.length > 1 ? [...new Map(reports.map((report) => [report.id, report])).values()] : reports;
}

/** How the Markdown, the HTML and the log begin. They may quote JSON, such as a server's answer. */
const OTHER_FORMAT = /^(?:## `|No reports|<!doctype html>|\[\w{3} )/i;

/** Reads a file whole or not at all. */
export async function fromJson(file: string | Blob): Promise<Report[]> {
  try {
    // Files that were joined may have a byte-order mark on any line.
    const text = (await textOf(file)).replace(/(?<![^\n])\ufeff/g, '');
    if (OTHER_FORMAT.test(text) && !/"format":\s*"carp"/.test(text))
      throw new Error(`it is not a Carp export in JSON. ${ONLY_JSON}`);
    const data = unfenced(text).trimEnd();
    if (!data) throw new Error('it is empty');
    return readAll(data);
  } catch (error) {
    throw new Error(`Carp cannot import this file: ${(error as Error).message}.`, { cause: error });
  }
}
