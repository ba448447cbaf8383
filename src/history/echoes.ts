import type { Report } from '../report/types.js';

const MAX_ECHOES = 3;
const RECENT = 20;

/**
 * A callback that logs about its report from a timer makes a new report, which calls it again. Returns a test for
 * reports that quote one that quotes one, and so on: there the chain is broken.
 */
export function echoDetector(): (report: Report) => boolean {
  const recent: { id: string; message: string; depth: number }[] = [];
  return ({ id, message }) => {
    const quoted = recent.findLast(
      (old) => message.includes(old.id) || (message !== old.message && message.includes(old.message)),
    );
    const depth = quoted ? quoted.depth + 1 : 0;
    if (recent.push({ id, message, depth }) > RECENT) recent.shift();
    return depth > MAX_ECHOES;
  };
}
