/** The two rules of Perl's Carp, each giving its reasons. */
import type { Settings } from '../options/options.js';
import { joinedBy, onlyStartedTimer, viaAt } from '../report/describe.js';
import type { Frame, Report } from '../report/types.js';

export type Rules = Pick<Settings, 'carpLevel' | 'trusts' | 'verbose'>;
export type Verdict = Pick<Report, 'frames' | 'blame' | 'complainer' | 'backtrace'>;

/** One reason for each frame from the innermost to the blamed one, which is the last. */
type Reasons = string[];

function originRule(frames: Frame[], carpLevel: number, heedLibrary: boolean): Reasons | undefined {
  const reasons: Reasons = [];
  let toSkip = carpLevel;
  for (const frame of frames) {
    if (frame.wrapper) reasons.push(`wrapper: ${frame.package}`);
    else if (toSkip-- > 0) reasons.push('skipped by carpLevel');
    else if (heedLibrary && frame.library) reasons.push(`library: ${frame.package}`);
    else return [...reasons, heedLibrary ? 'the first frame of the app' : 'no frame of the app was on the stack'];
  }
  return undefined;
}

function trusts(table: Rules['trusts'], truster: string, trusted: string): boolean {
  // A Set's iterator also visits what is added meanwhile, and each name once, so a chain may loop.
  const reached = new Set([truster]);
  for (const name of reached) {
    for (const next of Object.hasOwn(table, name) ? [table[name] ?? []].flat() : []) reached.add(next);
  }
  return reached.has(trusted);
}

function whySafe(callee: Frame, caller: Frame, table: Rules['trusts']): string | undefined {
  if (caller.library) return `library: ${caller.package}`;
  if (caller.wrapper) return `wrapper: ${caller.package}`;
  if (callee.wrapper) return `calls the wrapper ${callee.package}`;
  if (callee.package === caller.package) return `same package: ${caller.package}`;
  if (trusts(table, callee.package, caller.package)) return `trusted by ${callee.package}`;
  if (trusts(table, caller.package, callee.package)) return `trusts ${callee.package}`;
  return undefined;
}

function callerRule([complainer, ...callers]: Frame[], rules: Rules): Reasons | undefined {
  const reasons: Reasons = ['the function that complained'];
  let toSkip = rules.carpLevel;
  let callee = complainer as Frame;
  for (const caller of callers) {
    const safe = whySafe(callee, caller, rules.trusts);
    if (!safe && toSkip-- <= 0) return [...reasons, `the first call into ${callee.package} from outside`];
    reasons.push(safe ?? 'skipped by carpLevel');
    callee = caller;
  }
  return undefined;
}

/** Picks the frame to blame, and writes on it and on each frame before it why. */
export function judge(stack: Frame[], byCaller: boolean, rules: Rules): Verdict {
  const frames = stack.map(({ why: _earlier, ...frame }): Frame => frame);
  // Perl has no frames for its built-ins. Here they take no part either: `items.map(f)` is a call of `f`.
  const placed = frames.filter((frame) => frame.line);
  const [innermost] = placed;
  if (!innermost) return { frames, blame: null };

  const short = byCaller && !rules.verbose ? callerRule(placed, rules) : undefined;
  const reasons = short ??
    originRule(placed, rules.carpLevel, true) ??
    originRule(placed, rules.carpLevel, false) ??
    originRule(placed, 0, true) ?? ['no frame was left to blame'];

  const blame = placed[reasons.length - 1] ?? innermost;
  for (const frame of frames.slice(0, frames.indexOf(blame) + 1)) {
    frame.why = (frame.line && reasons.shift()) || `${frame.package} code has no position`;
  }
  const via = viaAt(frames, frames.indexOf(blame));
  if (onlyStartedTimer({ frames, blame })) blame.why = `started the timer, by ${via}, which later calls may share`;
  else if (via && !blame.library) blame.why += `, ${joinedBy(via)}`;
  return { frames, blame, ...(byCaller && { complainer: innermost, backtrace: !short }) };
}

/** Only Perl's own functions, such as carp() and cluck(), may blame a library. */
export const sparingLibraries = (verdict: Verdict): Verdict =>
  verdict.blame?.library ? { ...verdict, blame: null } : verdict;
