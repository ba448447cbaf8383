import { error, redirect } from '@sveltejs/kit';
import { discount, post, swallow, total } from '../../../lib/orders.js';

export async function load({ params: { bug }, url, fetch, cookies }) {
  const id = url.searchParams.get('id') ?? '7';
  await new Promise((resolve) => setTimeout(resolve, 20));
  if (bug === 'crash') total({ id });
  if (bug === 'fetch') await post(fetch, '/api/orders', { quantity: -1 }); // fetch
  if (bug === 'nested') await post(fetch, '/api/orders', { id });
  if (bug === 'warn') console.warn('low stock on the server'); // warn
  if (bug === 'carp') discount(60); // carp
  if (bug === 'croak') discount(120); // croak
  if (bug === 'swallow') swallow(total, { id });
  if (bug === 'secret') total({ note: ['q7Zp2Lx9', 'Vt4Km8Rw'].join(''), from: cookies.get('visit') });
  if (bug === 'moved') redirect(303, '/server/healthy');
  if (bug === 'missing') error(404, 'No such order');
  return { bug };
}
