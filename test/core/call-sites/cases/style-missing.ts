export function run() {
  const link = document.createElement('link');
  link.rel = 'stylesheet';
  link.href = '/api/drop?theme'; // blame
  document.head.append(link);
}
