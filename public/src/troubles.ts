import { readonly } from 'vue';
import { discount, total } from './cart.js';
import { lastOrder, pay, placeOrder, review } from './checkout.js';

function ship(country: string, parcels: number[]): void {
  Carp.cluck(`no carrier takes ${parcels.length} parcels to ${country}`);
}

/** A stream takes what its callback throws and logs nothing, as many a data library does. */
function loadQuietly(): void {
  new ReadableStream({ pull: () => void lastOrder({ id: 7, placed: '24/12' }) });
}

function changeSettings(): void {
  const settings: { currency: string } = readonly({ currency: 'EUR' });
  settings.currency = 'USD';
}

function logSecrets(): void {
  const request = { user: 'ada', headers: { Authorization: 'Bearer made-up' }, card: '4242 4242 4242 4242' };
  console.error('Login failed', request);
}

function storm(): void {
  for (let count = 0; count < 1000; count++) console.warn('Stock is running low');
}

export const TROUBLES: Record<string, () => unknown> = {
  'Uncaught error': () => total(JSON.parse('{"id":7,"item":[{"name":"Pond net","price":14}]}')),
  'Swallowed error': loadQuietly,
  'Failed request': () => review({ title: '', stars: 5 }),
  'Error inside zod': () => placeOrder({ email: 'ada@example.com', quantity: 0 }),
  'Warning inside Vue': changeSettings,
  'Rejection with a cause': pay,
  'Logged secrets': logSecrets,
  carp: () => discount(60),
  croak: () => discount(120),
  cluck: () => ship('Atlantis', [1, 2]),
  'Failed load': () => document.head.append(Object.assign(new Image(), { src: '/missing.png' })),
  'Worker error': () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  '1,000 warnings': storm,
};
