/** shortmess() and longmess() as a module has them. They work in a library too, on a page with no reporter. */

import { classifyAll } from './blame/classify.js';
import { parseStack } from './blame/parse.js';
import { judge } from './blame/rules.js';
import { describer, joined } from './core/api/light.js';
import { DEFAULTS } from './options/options.js';
import { NO_REDACTION } from './redact/scrubber.js';
import { messageText } from './report/message.js';

function unmapped(args: unknown[], stack: string, byCaller: boolean): string {
  const frames = classifyAll(parseStack(stack), { settings: DEFAULTS, scrubber: NO_REDACTION });
  const verdict = judge(frames, byCaller, DEFAULTS);
  return messageText({ name: '', message: joined(args), ...verdict }, verdict.backtrace ?? true);
}

/** The text that carp() would log. */
export const shortmess: (...args: unknown[]) => Promise<string> = /* @__PURE__ */ describer(true, unmapped);
/** The text that cluck() would log. */
export const longmess: (...args: unknown[]) => Promise<string> = /* @__PURE__ */ describer(false, unmapped);
