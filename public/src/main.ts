import { createApp, h, reactive, type VNode } from 'vue';
import { type Item, total } from './cart.js';
import { TROUBLES } from './troubles.js';

const items: Item[] = reactive([
  { name: 'Pond net', price: 14, quantity: 1 },
  { name: 'Koi pellets', price: 9, quantity: 2 },
  { name: 'Water lily', price: 21, quantity: 0 },
]);

function itemRow(item: Item): VNode {
  const add = h('button', { class: 'add', 'aria-label': `Add ${item.name}`, onClick: () => item.quantity++ }, '+');
  return h('li', [h('span', item.name), `${item.quantity} × €${item.price}`, add]);
}

function troubleButton([label, cause]: [string, () => unknown]): VNode {
  // By timer, so that the trouble is the page's own, and Vue's handling of events plays no part in it.
  return h('button', { id: label.toLowerCase().replace(/\W+/g, '-'), onClick: () => void setTimeout(cause) }, label);
}

createApp(() =>
  h('main', [
    h('h1', 'The pond shop'),
    h('p', 'A small app on Vue and zod. Each button below goes wrong in its own way. Reload, and the reports stay.'),
    h('ul', [...items.map(itemRow), h('li', [h('b', 'Total'), h('b', `€${total({ items })}`)])]),
    h('div', { class: 'troubles' }, Object.entries(TROUBLES).map(troubleButton)),
  ]),
).mount('#app');
