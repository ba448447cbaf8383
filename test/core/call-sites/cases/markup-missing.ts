export function run() {
  const card = document.body.appendChild(document.createElement('div'));
  card.innerHTML = '<p><img alt="" src="/api/404?card"></p>'; // blame
}
