import { json } from 'd3-fetch';

export function run() {
  json('/api/404'); // blame
}
