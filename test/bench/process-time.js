import { readdirSync, readFileSync } from 'node:fs';

const MS_PER_TICK = 10;

/** The processor time so far, in ms, of all the processes in a group and of their ended children. Linux only. */
export function groupTime(group) {
  let ticks = 0;
  for (const pid of readdirSync('/proc').filter(Number)) {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /s, '').split(' ').map(Number);
      if (fields[2] === group) ticks += fields.slice(11, 15).reduce((sum, each) => sum + each);
    } catch {
      // The process has ended since it was listed.
    }
  }
  return ticks * MS_PER_TICK;
}
