import { first, timer } from 'rxjs';

export function run() {
  const ticks = timer(1).pipe(first((tick) => tick > 0));
  ticks.subscribe(); // blame
}
