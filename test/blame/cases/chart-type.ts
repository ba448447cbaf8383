import { Chart } from 'chart.js';

export function run() {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  new Chart(canvas, { type: 'bar', data: { datasets: [{ data: [1] }] } }); // blame
}
