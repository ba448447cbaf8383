import { place } from './describe.js';
import type { Report } from './types.js';

/** Two FNV-style lanes. `crypto.subtle` is async and missing on plain HTTP. */
export function hash(parts: unknown[]): string {
  // In a template the minifier would write the NUL itself, which HTML replaces in an inline script.
  const text = parts.join('\0');
  let a = 0x811c9dc5;
  let b = text.length;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b ^ code ^ (b >>> 15), 0x5bd1e995);
  }
  return [a, b].map((lane) => (lane >>> 0).toString(36).padStart(7, '0')).join('');
}

/** A timestamp in any query, or a version in that of a script or style. */
const CACHE_BUSTER = /[?&](?:t|ts|_)=\d{10,}|(?<=\.(?:[cm]?[jt]sx?|css|vue|svelte))\?(?:import&)?[tv]=[\w.-]+/g;

/**
 * One fault, one id: what was said and where it is blamed. An error that is both logged and thrown is one fault,
 * so `error` and `fatal` share an id. A caught report has its own, so that it never takes the place of one that a
 * program has seen. Stored mutes refer to these ids, so the recipe must stay as it is.
 */
export function identify(
  report: Pick<Report, 'level' | 'name' | 'message' | 'causes' | 'blame' | 'caught' | 'request'>,
): string {
  const said = [report, ...report.causes].flatMap(({ name, message }) => [name, message]).join('\0');
  const { method, url, sent = '', operation = '' } = report.request ?? {};
  const asked = method ? `${method} ${url} ${sent}${operation}` : '';
  const kind = report.caught ? 'caught' : report.level === 'warning';
  return hash([kind, report.blame ? place(report.blame) : '', (said + asked).replace(CACHE_BUSTER, '')]);
}
