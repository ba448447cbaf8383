/** The start of what a request sent and got. Streams and binary data are never touched, and no more is ever held. */

import { within } from '../../platform/within.js';
import { startOf } from '../../report/limits.js';
import type { FailedRequest } from '../../report/types.js';
import type { Exchange } from '../call-sites/site.js';
import { config, redactPath } from '../options/in-force.js';
import { classesOf } from '../values/inspect.js';

/** More is read than is kept, so that a secret that lies across the cut is seen whole. */
const MAX_READ = 20_000;
/** More is kept than a report shows, since a page's markup is left out later. */
const MAX_KEPT = 8_000;
const READ_TIMEOUT = 2_000;

export const isText = (type: string | null): boolean => /^$|json|xml$|xml;|^text\/(?!event)/.test(type ?? '');

const keepsBodies = (): boolean => config.settings.bodies;

export function sentText(body: unknown): string | undefined {
  if (!keepsBodies()) return undefined;
  if (typeof body === 'string') return startOf(body, MAX_READ);
  const [kind] = classesOf(body);
  // The app has forgotten `JSON.stringify`.
  if (kind === 'Object') return '[object Object]';
  if (kind !== 'URLSearchParams' && kind !== 'FormData') return undefined;
  const fields = Array.from(body as FormData, ([name, value]) =>
    typeof value === 'string'
      ? new URLSearchParams([[name, value]])
      : `${name}=[file ${value.name}, ${value.size} bytes]`,
  );
  return startOf(fields.join('&'), MAX_READ);
}

/** Reads a copy, which must be made before the page reads its own. */
export async function answerOf(response: Response): Promise<string> {
  const reader = isText(response.headers.get('content-type')) && response.clone().body?.getReader();
  if (!reader) return '';
  const decoder = new TextDecoder();
  let text = '';
  async function read(): Promise<void> {
    const part = reader && !text[MAX_READ] && (await reader.read()).value;
    if (!part) return;
    text += decoder.decode(part.subarray(0, 2 * MAX_READ), { stream: true });
    return read();
  }
  await within(READ_TIMEOUT, read()).catch(String);
  reader.cancel().catch(String);
  return text;
}

/** Resolves once a request has its answer. Its reports wait for that. */
export const answering = new WeakMap<FailedRequest, Promise<unknown>>();

export function learnSent(sent: string | undefined, url: string): void {
  if (sent) config.scrubber.learn(/^[[{]/.test(sent) ? sent : Object.fromEntries(new URLSearchParams(sent)), url);
}

/** The request as its reports show it. `answer` is asked only where bodies are kept. */
export function shownRequest(
  request: Omit<Exchange, 'base'>,
  answer?: () => Promise<string>,
  operation?: string,
): FailedRequest {
  const { method, url, status = 0, sent } = request;
  const { scrubber } = config;
  const shown: FailedRequest = { method, url: redactPath(url), status };
  if (operation) shown.operation = redactPath(`${operation}`);
  if (request.redirect) shown.redirect = redactPath(request.redirect);
  if (!keepsBodies()) return shown;
  // A server may repeat what was sent, where nothing shows that it is a secret.
  const found = new Set<string>();
  function keep(part: 'sent' | 'answer', text?: string): void {
    if (text) shown[part] = scrubber.text(text, MAX_KEPT, found);
  }
  learnSent(sent, url);
  // No body goes out with these two methods.
  if (!/^(?:GET|HEAD)$/.test(method)) keep('sent', sent);
  if (answer)
    answering.set(
      shown,
      answer().then((text) => keep('answer', startOf(text, MAX_READ)), String),
    );
  return shown;
}
