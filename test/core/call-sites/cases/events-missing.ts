export function run() {
  new EventSource('/api/404'); // blame
}
