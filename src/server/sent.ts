/** The start of what a request sends, seen as Node hands it to the stream. Nothing is read, so the app gets all of it. */
import type { IncomingMessage } from 'node:http';
import { intercept } from '../core/hooks/intercept.js';
import { config } from '../core/options/in-force.js';
import { isText } from '../core/requests/payloads.js';

const MAX_BYTES = 20_000;
const PART = /^\r\ncontent-disposition:[^\r]*?\bname="([^"]*)"(?:; filename="([^"]*)")?.*?\r\n\r\n(.*?)(?:\r\n)?$/is;

/** A form as the page's own reports show it, with no file's contents. */
function fieldsOf(body: string, boundary: string): string {
  const fields = body.split(`--${boundary}`).flatMap((part) => {
    const [, name, file, value = ''] = PART.exec(part) ?? [];
    // React adds a field with the action's id.
    if (name === undefined || name.includes('$ACTION_')) return [];
    return file === undefined ? `${new URLSearchParams([[name, value]])}` : `${name}=[file ${file}]`;
  });
  return fields.join('&');
}

/** Returns a function that gives the text so far. */
export function watchSent(request: IncomingMessage): () => string | undefined {
  const { 'content-type': type = '', 'content-encoding': encoding } = request.headers;
  const boundary = /^multipart\/form-data;.*boundary="?([^";]+)/.exec(type)?.[1];
  const isReadable = type && !encoding && (boundary || isText(type) || type.includes('urlencoded'));
  if (!isReadable || !config.settings.bodies) return () => undefined;
  const chunks: Buffer[] = [];
  let room = MAX_BYTES;
  request.push = intercept(request.push, {
    before([chunk]): undefined {
      if (room <= 0 || !Buffer.isBuffer(chunk)) return;
      chunks.push(Buffer.from(chunk.subarray(0, room)));
      room -= chunk.length;
    },
  });
  return textIn.bind(undefined, chunks, boundary);
}

function textIn(chunks: Buffer[], boundary: string | undefined): string {
  const text = Buffer.concat(chunks).toString();
  return boundary ? fieldsOf(text, boundary) : text;
}
