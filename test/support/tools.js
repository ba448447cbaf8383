import esbuild from 'esbuild';
import { remember } from '../../src/platform/remember.ts';
import { TESTS } from './site.js';

const built = new Map();

/** `source` with the libraries that it imports, as one classic script. */
export function scriptOf(source) {
  return remember(built, source, Infinity, () => {
    const options = { bundle: true, external: ['util', 'timers', 'timers/promises'], write: false };
    const { outputFiles } = esbuild.buildSync({ ...options, stdin: { contents: source, resolveDir: TESTS } });
    return outputFiles[0].text;
  });
}

/** The files and the layout of a page that runs `source` as a library, 'before' or 'after' Carp. */
export function withTool(source, order) {
  const tag = '<script src="/node_modules/tool/index.js"></script>';
  return {
    files: { '/node_modules/tool/index.js': scriptOf(source) },
    layout: order === 'before' ? { before: tag } : { head: tag },
  };
}
