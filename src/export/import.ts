/** Reads an export, or the Vite plugin's JSON Lines. */

import { isRecord } from '../report/is-record.js';
import { MAX_BYTES } from '../report/limits.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';
import { VERSION } from './json.js';
import { faultIn } from './syntax.js';

const LINE_END = /\r\n?|\n/;

function placeOf(text: string, offset: number, firstLine = 1): string {
  const lines = text.slice(0, offset).split(LINE_END);
  return `line ${firstLine + lines.length - 1}, column ${(lines.at(-1) ?? '').length + 1}`;
}

/** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

async function textOf(file: string | Blob): Promise<string> {
  const size = typeof file === 'string' ? file.length : file?.size;
  if (typeof size !== 'number') throw new Error('it must be text or a Blob');
  if (size > MAX_BYTES) throw new Error('it is too large: the limit is 100 MB');
  if (typeof file === 'string') return file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = encodingOf(bytes);
  try {
    // As a stream, so that a file cut inside a character is refused below, as cut off.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    throw new Error(`its bytes are not UTF-8 or UTF-16 text at ${placeOf(lossy, lossy.indexOf('\ufffd'))}`);
  }
}

/** JSON has no line that starts so, since its strings cannot span lines. Chat tools also run a fence into the text. */
const FENCE = /(?<![^\r\n])[ \t]*(?:```|~~~)[^{\r\n]*|(?<=\})[ \t]*```(?![^\r\n])/;

/** Blanks Markdown fences and the words around them. Their lines stay, so that a fault's line is the file's own. */
function unfenced(text: string): string {
  const parts = text.split(FENCE);
  const isData = (part: string): boolean => /^\s*\{|"format":/.test(part);
  return parts.some(isData) ? parts.map((part) => (isData(part) ? part : part.replace(/.+/g, ''))).join('') : text;
}

/** `line` is given where `text` is one line of JSON Lines. */
function parse(text: string, line?: number): Record<string, unknown> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const fault = faultIn(text);
    const damage = fault < text.length ? 'damaged' : 'cut off';
    const verdict = line || /^\s*\{/.test(text) ? damage : 'not a Carp export';
    throw new Error(`it is ${verdict}: not valid JSON at ${placeOf(text, fault, line)}`, { cause: error });
  }
  const subject = line ? `line ${line}` : 'it';
  if (!isRecord(data) || data.format !== 'carp') {
    throw new Error(`${subject} is not a Carp export: its format is not "carp"`);
  }
  if (typeof data.version === 'number' && data.version > VERSION) {
    throw new Error(
      `${subject} is of version ${data.version}, newer than version ${VERSION}, which this release reads`,
    );
  }
  if (data.version !== VERSION) throw new Error(`${subject} must have the number ${VERSION} as its version`);
  return data;
}

function readExport(text: string): Report[] {
  const data = parse(text);
  // A line of the plugin's file, spread over several by a formatter.
  const { reports = data.id && [data] } = data;
  if (!Array.isArray(reports)) throw new Error('its reports must be a list');
  return reports.map((report, index) => readReport(report, `reports[${index}]`));
}

/** The plugin writes a report again each time it changes, so the last line of an id stands. */
function readLines(text: string): Report[] {
  const reports = text
    .split(LINE_END)
    .flatMap((line, index) => (line.trim() ? readReport(parse(line, index + 1), `line ${index + 1}: report`) : []));
  return [...new Map(reports.map((report) => [report.id, report])).values()];
}

/** An export may be on one line too, but has its reports in a list. */
function isJsonLines(text: string): boolean {
  return /^\s*\{.*"id"/.test(text) && !/"reports"\s*:/.test(text);
}

/** Reads a file whole or not at all. */
export async function fromJson(file: string | Blob): Promise<Report[]> {
  try {
    // Files that were joined may have a byte-order mark on any line.
    const text = unfenced((await textOf(file)).replace(/(?<![^\n])\ufeff/g, '')).trimEnd();
    if (!text) throw new Error('it is empty');
    if (/^(?:## `|<!doctype html>|\[\w{3} )/i.test(text))
      throw new Error('it is not a Carp export in JSON, the one format that opens');
    return isJsonLines(text) ? readLines(text) : readExport(text);
  } catch (error) {
    throw new Error(`Carp cannot import this file: ${(error as Error).message}.`, { cause: error });
  }
}
