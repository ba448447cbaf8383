export function run() {
  const script = document.createElement('script');
  script.setAttribute('src', '/api/404?widget'); // blame
  document.head.append(script);
}
