import type { Reporter } from '../../core/contract.js';
import { fault } from '../../core/hooks/guard.js';
import type { Capture } from '../../report/capture.js';
import { isCompileError } from '../../report/compile-error.js';
import type { Report } from '../../report/types.js';

const keyOf = ({ position, message }: Capture): string => JSON.stringify([position, message]);

const isPlacedAt = ({ blame }: Report, { position }: Capture): boolean =>
  blame ? position?.line === blame.line && position.url.endsWith(blame.file) : !position;

/**
 * Returns a function to call with the errors of each build. An error that a build no longer has is then earlier. One
 * that stays counts once, though a dev server tells of it for each layer of the app and for each build.
 */
export function buildRecorder(reporter: Reporter): (errors: Capture[]) => void {
  let broken = new Map<string, Capture>();

  /** The report of an error that stays may have been cleared, or made earlier by an edit that did not fix it. */
  async function restore(error: Capture): Promise<void> {
    const reports = await reporter.reports();
    const isShown = reports.some((report) => report.current && isCompileError(report) && isPlacedAt(report, error));
    if (!isShown && broken.get(keyOf(error)) === error) reporter.record(error);
  }

  return (errors) => {
    const before = broken;
    broken = new Map(errors.map((error) => [keyOf(error), error]));
    const fixed = [...before].flatMap(([key, { position }]) => (broken.has(key) ? [] : (position?.url ?? '')));
    if (fixed.length) reporter.outdate(fixed);
    for (const [key, error] of broken) {
      if (before.has(key)) restore(error).catch(fault);
      else reporter.record(error);
    }
  };
}
