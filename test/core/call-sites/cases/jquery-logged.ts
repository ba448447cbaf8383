import $ from 'jquery';

export function run() {
  $.getJSON('/api/html').fail(console.error); // blame
}
