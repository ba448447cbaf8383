import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, extname, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const TESTS = join(ROOT, 'test');

const TYPES = {
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.map': 'application/json',
  '.css': 'text/css',
  '.ts': 'text/plain',
};

/** A page with Carp first in its head. */
export function html({ script = '/carp.js', attributes = '', before = '', head = '', body = '' } = {}) {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">${before}<script src="${script}" ${attributes}></script>
<title>Test</title>${head}</head><body>${body}</body></html>`;
}

/** A page may close while its request is being read, which is no fault of the test. */
async function answer(handler, request, response) {
  try {
    await handler(request, response);
  } catch (error) {
    if (error.code !== 'ECONNRESET') throw error;
  }
}

/** An origin that no earlier test has used has empty storage. */
const usedPorts = new Set();

/** Serves `files`, which can change later. Each is text, `{ body, headers, status }` or a request handler. */
export async function serve(files) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://test').pathname);
    requests.push(path);
    const file =
      files[path] ??
      (/^\/carp(\.core|\.rest)?\.js/.test(path) ? readFileSync(join(ROOT, 'dist', path), 'utf8') : undefined);
    if (typeof file === 'function') return answer(file, request, response);
    const {
      body = 'Not found',
      headers = {},
      status = 200,
    } = typeof file === 'string' ? { body: file } : (file ?? { status: 404 });
    const type = `${TYPES[extname(path)] ?? 'text/html'}; charset=utf-8`;
    response.writeHead(status, { 'content-type': type, 'cache-control': 'no-cache', ...headers }).end(body);
  });
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  if (usedPorts.has(port)) return close().then(() => serve(files));
  usedPorts.add(port);
  return { url: `http://127.0.0.1:${port}`, port, files, requests, close };
}

/** A port that is free, and whose origin no earlier test has used. */
export async function freePort() {
  const { port, close } = await serve({});
  await close();
  return port;
}

/** Writes `files` to a new folder, from which the tests' libraries resolve unless `parent` says otherwise. */
export function writeProject(files, parent = join(TESTS, '.scratch')) {
  mkdirSync(parent, { recursive: true });
  const root = mkdtempSync(join(parent, 'project-'));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

/** The number of the line that holds `marker`. */
export function lineOf(source, marker = '// blame') {
  const index = source.split('\n').findIndex((line) => line.includes(marker));
  if (index < 0) throw new Error(`No line holds ${marker}`);
  return index + 1;
}
