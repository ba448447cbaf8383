import type { Report } from './types.js';

/** WebAssembly's errors have this name too, so the source tells: it is the name of the tool. */
export const isCompileError = ({ source = '' }: Pick<Report, 'source'>): boolean => /^(?:vite|bundler)$/.test(source);
