import { select } from 'd3-selection';

export function run() {
  const image = select('body').append('svg').append('image').attr('width', 9).attr('height', 9);
  image.attr('href', '/api/404?svg'); // blame
}
