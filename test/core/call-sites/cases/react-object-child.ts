import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';

function Price() {
  const price = h('i', null, { amount: 1 } as never); // blame
  return price;
}

const Shop = () => h('p', null, h(Price));

export function run() {
  createRoot(document.body.appendChild(document.createElement('div'))).render(h(Shop));
}
