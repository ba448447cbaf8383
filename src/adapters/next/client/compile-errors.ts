/** Records the errors that Next.js shows as a "Build Error". It has no hook for them, but tells its page over a socket. */
import type { Reporter } from '../../../core/contract.js';
import { guarded } from '../../../core/hooks/guard.js';
import { patch } from '../../../core/hooks/hooks.js';
import { buildRecorder } from '../../../dev-server/client/builds.js';
import { compileCapture, readCompileText } from '../../../dev-server/compile-text.js';
import type { Capture } from '../../../report/capture.js';

interface BuildError {
  message: string;
  /** Under webpack, either may name the file. */
  file?: string;
  moduleName?: string;
}

const BUILT = /^\{"type":"(?:built|sync)"/;

/** `folder` is the one that the bundler's paths are relative to. */
function captureOf({ message, file, moduleName }: BuildError, folder: string): Capture {
  const text = readCompileText(`${file ?? moduleName ?? ''}\n${message}`.replace(/^\(.*?\)\//, ''));
  const url = text.file?.replace(/^\.\//, folder);
  const position = url && text.marked ? { url, line: text.marked.line, column: text.marked.column } : undefined;
  const words = position || !text.file ? text.message : `${text.file}: ${text.message}`;
  return compileCapture('bundler', words, position, text.frame);
}

export function watchBuilds(reporter: Reporter, folder: string): void {
  const record = buildRecorder(reporter);
  function hear({ data }: MessageEvent): void {
    if (typeof data !== 'string' || !BUILT.test(data)) return;
    const { errors = [] }: { errors?: BuildError[] } = JSON.parse(data);
    record(errors.map((error) => captureOf(error, folder)));
  }
  patch(globalThis, 'WebSocket', new AbortController().signal, {
    after(socket: WebSocket) {
      if (socket.url.includes('/_next/')) socket.addEventListener('message', (event) => guarded(() => hear(event)));
    },
  });
}
