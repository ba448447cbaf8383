import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';

function Photo() {
  const photo = h('img', { alt: '', src: '/api/404?react' }); // blame
  return h('figure', null, photo);
}

export function run() {
  createRoot(document.body.appendChild(document.createElement('div'))).render(h(Photo));
}
