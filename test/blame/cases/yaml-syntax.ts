import { parse } from 'yaml';

export function run() {
  const text = 'fish: [carp, koi';
  parse(text); // blame
}
