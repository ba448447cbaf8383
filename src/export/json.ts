import { escapeCode } from '../report/printable.js';
import type { Report } from '../report/types.js';

export const VERSION = 1;

export function toJson(reports: Report[]): string {
  const text = JSON.stringify({ format: 'carp', version: VERSION, reports }, null, 2);
  // JSON lets these controls through, and a terminal would obey them.
  return `${text.replace(/[\x7f-\x9f]/g, escapeCode)}\n`;
}
