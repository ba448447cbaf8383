/** A failed request as a report shows it. */
import type { Capture } from '../report/capture.js';
import { cut } from '../report/limits.js';
import type { FailedRequest, Value } from '../report/types.js';

const MAX_BODY = 2_000;
/** A string, which may have been cut off; an empty pair of brackets; or a mark that is no part of a value. */
const JSON_TOKEN = /"(?:\\.|[^"\\])*"?|\[redacted\]|… \[cut\]|[[{]\s*[\]}]|[[\]{},:]|\s+/g;

/** Indents JSON by its tokens alone, which works on JSON that was cut or redacted, and changes no number. */
function laidOut(json: string): string {
  let depth = 0;
  const newLine = (step: number): string => {
    depth = Math.max(0, depth + step);
    return `\n${'  '.repeat(Math.min(depth, 20))}`;
  };
  return json.replace(JSON_TOKEN, (token) => {
    if (token === '{' || token === '[') return token + newLine(1);
    if (token === '}' || token === ']') return newLine(-1) + token;
    return token === ',' ? token + newLine(0) : token === ':' ? ': ' : token.trim();
  });
}

const MARKUP = /<(script|style)\b[\s\S]*?(?:<\/\1>|$)|<[^<>]*>/gi;

function readable(body: string): string {
  if (/^\s*(?:\{\s*"|\[\s*[[{"\d])/.test(body)) return laidOut(body);
  if (!/^\s*<(?:!doctype|html)/i.test(body)) return body;
  return `An HTML page:\n${body.replace(MARKUP, '\n')}`.replace(/\s*\n\s*/g, '\n').trim();
}

export function readableRequest(request: FailedRequest): FailedRequest {
  const copy = { ...request };
  for (const part of ['sent', 'answer'] as const) if (copy[part]) copy[part] = cut(readable(copy[part]), MAX_BODY);
  return copy;
}

export function titleOfPage({ request }: Capture): string | undefined {
  return /<title[^>]*>([^<]{1,200})/i.exec(request?.answer ?? '')?.[1]?.trim();
}

/** A client's error holds its whole configuration, in which the reason is lost. The request says it better. */
export function withoutPlumbing(value: Value): Value {
  if (typeof value === 'string') return value;
  const entries = value.entries.filter(([key]) => !/^(?:config|request|response|options|xhr)$/.test(key));
  return entries.length ? { ...value, entries } : value.label;
}
