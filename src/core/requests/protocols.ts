/** GraphQL, tRPC and JSON-RPC tell of a failed call in the body of an answer, whatever its status. */

import { attempt } from '../../platform/attempt.js';
import type { Exchange } from '../call-sites/site.js';

/** The parts of these protocols' messages that are looked at. All come from JSON, so no getter can run. */
interface Message {
  id?: unknown;
  jsonrpc?: string;
  method?: string;
  query?: string;
  operationName?: string;
  errors?: Message[];
  error?: Message;
  message?: string;
  json?: Message;
  data?: { path?: string; httpStatus?: number };
}

export interface FailedCall {
  operation: string | undefined;
  said: string;
  /** The part of the answer that is about this call. */
  answer: Message;
}

/** The calls in a request's body, or in its query string. */
function callsIn({ url, sent }: Exchange): (Message | undefined)[] {
  return [
    attempt(() => JSON.parse(sent as string)) ?? Object.fromEntries(new URLSearchParams(url.split('?')[1])),
  ].flat();
}

const DEFINITION = /(?:^|\})\s*(query|mutation|subscription)\s+(\w+)\s*[({@]/g;

/** A method of JSON-RPC, or a name such as `query Cart`. A document may define several, and then the call names one. */
function nameOf({ jsonrpc, method, query = '', operationName }: Message = {}): string | undefined {
  if (jsonrpc) return method;
  const definitions = [...`${query}`.replace(/#.*/g, '').matchAll(DEFINITION)];
  const [, kind, name] = definitions.find(([, , name]) => name === (operationName || name)) ?? [];
  return kind ? `${kind} ${name}` : operationName || undefined;
}

/** The name of a request's operation, if it has only one. */
export function operationOf(exchange: Exchange): string | undefined {
  const calls = callsIn(exchange);
  return calls.length === 1 ? attempt(() => nameOf(calls[0])) : undefined;
}

function failedCall(answer: Message, index: number, exchange: Exchange): FailedCall | undefined {
  const { errors, error, jsonrpc, id } = answer;
  // tRPC may wrap its error for a serializer.
  const { message: said, data } = errors?.[0] ?? error?.json ?? error ?? {};
  if (typeof said !== 'string') return undefined;
  const calls = callsIn(exchange);
  if (jsonrpc) return { said, answer, operation: nameOf(calls.find((call) => call?.id === id)) };
  if (error) return data?.httpStatus ? { said, answer, operation: data.path } : undefined;
  const call = calls[index];
  const operation = nameOf(call);
  // Other APIs have `errors` too, but no query that goes with them. Carp cannot read the query of a long call or an upload.
  const isUnread = exchange.method === 'POST' && !attempt(() => JSON.parse(exchange.sent as string));
  const isGraphQl =
    operation || call?.query?.includes('{') || 'locations' in (errors?.[0] ?? {}) || (isUnread && 'data' in answer);
  return isGraphQl ? { said, answer, operation } : undefined;
}

/** A longer list is data, and no batch of calls. */
const MAX_BATCH = 100;

/** `body` is what the app has read: a text, or parsed JSON. */
export function failedCalls(body: unknown, exchange: Exchange): FailedCall[] {
  const parsed =
    typeof body === 'string' ? /^\s*[[{][\s\S]*?"errors?"/.test(body) && attempt(() => JSON.parse(body)) : body;
  const answers: Message[] = Array.isArray(parsed) && parsed.length <= MAX_BATCH ? parsed : [parsed];
  return answers.flatMap((answer, index) => attempt(() => answer && failedCall(answer, index, exchange)) || []);
}
