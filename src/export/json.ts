import { MAX_BYTES } from '../report/limits.js';
import { escapeCode } from '../report/printable.js';
import { isRecord, readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';

export const VERSION = 1;

export function toJson(reports: Report[]): string {
  const text = JSON.stringify({ format: 'carp', version: VERSION, reports }, null, 2);
  // JSON lets these controls through, and a terminal would obey them.
  return `${text.replace(/[\x7f-\x9f]/g, escapeCode)}\n`;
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
    throw new Error('it is not a Carp export: its bytes are not UTF-8 or UTF-16 text');
  }
}

function parse(text: string): unknown {
  if (!text) throw new Error('it is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const verdict = text.startsWith('{') ? 'cut off or damaged' : 'not a Carp export';
    throw new Error(`it is ${verdict}: not valid JSON`, { cause: error });
  }
}

/** Reads an export, whole or not at all. */
export async function fromJson(file: string | Blob): Promise<Report[]> {
  try {
    // `trim` also takes a byte-order mark.
    const data = parse((await textOf(file)).trim());
    if (!isRecord(data) || data.format !== 'carp') throw new Error('it is not a Carp export: its format is not "carp"');
    if (typeof data.version === 'number' && data.version > VERSION) {
      throw new Error(`it is of version ${data.version}, newer than version ${VERSION}, which this release reads`);
    }
    if (data.version !== VERSION) throw new Error(`its version must be ${VERSION}`);
    if (!Array.isArray(data.reports)) throw new Error('its reports must be a list');
    return data.reports.map((report, index) => readReport(report, `reports[${index}]`));
  } catch (error) {
    throw new Error(`Carp cannot import this file: ${(error as Error).message}.`, { cause: error });
  }
}
