import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import esbuild from 'esbuild';
import { ROOT } from '../support/site.js';

const installed = (path) => readFileSync(join(import.meta.dirname, 'node_modules', path), 'utf8');

const SENTRY = `import { init, captureConsoleIntegration, flush } from '@sentry/browser';
init({
  dsn: 'http://key@127.0.0.1/1',
  attachStacktrace: true,
  integrations: [captureConsoleIntegration({ levels: ['warn', 'error'] })],
  transport: () => ({ send: async () => ({}), flush: async () => true }),
});
window.settle = () => flush();`;

const FLOOR = `Error.stackTraceLimit = 50;
const counts = new Map();
const { warn } = console;
console.warn = (...args) => {
  const key = args[0] + new Error().stack;
  counts.set(key, (counts.get(key) ?? 0) + 1);
  warn(...args);
};`;

const built = (name) => `${readFileSync(join(ROOT, 'dist', name), 'utf8').replace(/\/\/# source.*/, '')}
// On a page with no report, flush() would load the rest.
globalThis[Symbol.for('carp-overlay')].reporter.onCapture(() => { window.settle = Carp.flush; });
window.settle = async () => {}`;

function bundled(contents) {
  return esbuild.buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles[0].text;
}

/** Each is one script that starts its tool. `settle()`, where it defines one, resolves when deferred work is done. */
export const CONTENDERS = {
  Carp: built('carp.js'),
  'Carp core': built('carp.core.js'),
  floor: FLOOR,
  Sentry: bundled(SENTRY),
  eruda: `${installed('eruda/eruda.js')}\n;eruda.init()`,
  vConsole: `${installed('vconsole/dist/vconsole.min.js')}\n;new VConsole()`,
};
