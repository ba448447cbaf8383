import { DateTime } from 'luxon';

export function run() {
  const span = { fortnights: 1 } as never;
  DateTime.now().plus(span); // blame
}
