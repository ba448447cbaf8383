import { number, object, parse } from 'valibot';

export function run() {
  const Pond = object({ depth: number() });
  parse(Pond, { depth: 'deep' }); // blame
}
