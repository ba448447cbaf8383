import { createElement as h } from 'react';
import { createRoot } from 'react-dom/client';
import { Link } from 'react-router';

function Menu() {
  const link = h(Link, { to: '/' }); // blame
  return h('nav', null, link);
}

export function run() {
  createRoot(document.body.appendChild(document.createElement('div'))).render(h(Menu));
}
