import { select } from 'd3-selection';

export function run() {
  const chart = select(document.body);
  chart.selectAll('g..axis'); // blame
}
