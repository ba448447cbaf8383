import { json } from 'd3-fetch';

export function run() {
  json('/api/html'); // blame
}
