import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';

function Tag() {
  const tag = h('b', { isOnSale: true } as object); // blame
  return h('p', null, tag);
}

export function run() {
  createRoot(document.body.appendChild(document.createElement('div'))).render(h(Tag));
}
