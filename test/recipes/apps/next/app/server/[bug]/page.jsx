import { headers } from 'next/headers';
import { discount, post, swallow, total } from '../../../lib/orders.js';

export default async function Page({ params, searchParams }) {
  const { bug } = await params;
  const { id = '7' } = await searchParams;
  const sent = await headers();
  await new Promise((resolve) => setTimeout(resolve, 20));
  if (bug === 'crash') total({ id });
  if (bug === 'fetch') await post(fetch, `http://${sent.get('host')}/api/orders`, { quantity: -1 }); // fetch
  if (bug === 'nested') await post(fetch, `http://${sent.get('host')}/api/orders`, { id });
  if (bug === 'warn') console.warn('low stock on the server'); // warn
  if (bug === 'carp') discount(60); // carp
  if (bug === 'croak') discount(120); // croak
  if (bug === 'swallow') swallow(total, { id });
  if (bug === 'secret') total({ note: process.env.SHOP_ACCOUNT, from: sent.get('cookie').split('=').at(-1) });
  if (bug === 'key') return <ul>{['net', 'lily'].map((name) => <li>{name}</li>)}</ul>; // key
  return <p className="done">{bug}</p>;
}
