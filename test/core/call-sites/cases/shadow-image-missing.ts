export function run() {
  const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
  const photo = root.appendChild(new Image());
  photo.src = '/api/404?shadow'; // blame
}
