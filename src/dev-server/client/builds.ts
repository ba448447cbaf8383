import type { Reporter } from '../../core/contract.js';
import type { Capture } from '../../report/capture.js';

/** Returns a function to call with the errors of each build. Those of the build before it are then earlier. */
export function buildRecorder(reporter: Reporter): (errors: Capture[]) => void {
  let broken: Capture[] = [];
  return (errors) => {
    if (broken.length) reporter.outdate(broken.map(({ position }) => position?.url ?? ''));
    broken = errors;
    for (const error of errors) reporter.record(error);
  };
}
