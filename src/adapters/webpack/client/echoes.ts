/** A compile error is one report. This drops what a dev server's client logs of it, and what the broken module throws. */
import type { Reporter } from '../../../core/contract.js';
import type { Origin } from '../../../core/sources/record.js';
import type { Capture } from '../../../report/capture.js';

/** An app may have modules of its own that are not found, so only a tool's full wording counts. */
const COMPILER_WORDS = [
  /^\[\w+-dev-server\] (?:ERROR|Errors while compiling)/,
  // Rspack leads with a cross, and Rsbuild with the file.
  /^(?:\s*× |File: .*\n[\s×]*)Module (?:not found|build failed|parse failed|Error)\b/,
  /^Module not found: (?:Error: )?Can't resolve '/,
  /^Module (?:build failed|Error) \(from |^Module build failed: \w*Error: /,
  /^Module parse failed: .*\n(?:File was p|You may need an appropriate loader)/,
];
/** webpack and Rspack put a function that throws in the place of an import that they could not resolve. */
const MISSING_MODULE = /^.*(?:webpackMissingModule|rspack_missing_module)/;
/** Next.js leads with the file, both where it logs a build's errors and where its error page throws the first. */
const NEXT_WORDS = /^\.\.?\/.*\n/;
const RELOAD_NOTICE = /^\[(?:Fast Refresh|HMR|rsbuild)\] .*(?:full reload|Aborted because)/;

function isEcho({ source, message, stack }: Capture, { callStack = '' }: Origin): boolean {
  if (COMPILER_WORDS.some((words) => words.test(message)) || MISSING_MODULE.test(stack.trimStart())) return true;
  const isOfNext =
    source === 'uncaught' ? Reflect.get(globalThis, '__NEXT_DATA__')?.err : callStack.includes('handleErrors');
  return !!isOfNext && NEXT_WORDS.test(message);
}

export function dropEchoes(reporter: Reporter): void {
  reporter.screen((record) => (capture, origin = {}) => {
    if (!capture.original && isEcho(capture, origin)) return undefined;
    if (RELOAD_NOTICE.test(capture.message)) capture.muted = true;
    return record(capture, origin);
  });
}
