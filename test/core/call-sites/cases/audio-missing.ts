export function run() {
  const chime = new Audio('/api/404?chime'); // blame
  document.body.append(chime);
}
