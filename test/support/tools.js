import esbuild from 'esbuild';
import { TESTS } from './site.js';

const built = new Map();

/** `source` with the libraries that it imports, as one classic script. */
export function scriptOf(source) {
  if (!built.has(source)) {
    const options = { bundle: true, external: ['util', 'timers', 'timers/promises'], write: false };
    const { outputFiles } = esbuild.buildSync({ ...options, stdin: { contents: source, resolveDir: TESTS } });
    built.set(source, outputFiles[0].text);
  }
  return built.get(source);
}

/** The files and the layout of a page that runs `source` as a library, 'before' or 'after' Carp. */
export function withTool(source, order) {
  const tag = '<script src="/node_modules/tool/index.js"></script>';
  return {
    files: { '/node_modules/tool/index.js': scriptOf(source) },
    layout: order === 'before' ? { before: tag } : { head: tag },
  };
}
