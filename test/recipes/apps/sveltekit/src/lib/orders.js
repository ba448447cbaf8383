import { carp, croak } from 'carp-overlay';

export function total(order) {
  return order.items.length; // total
}

export function discount(percent) {
  if (percent > 100) croak('a discount over 100 percent');
  if (percent > 50) carp('a large discount');
  return percent;
}

/** Stands for a library that keeps an error as its state. Text in `Function` is not the app's code to a bundler. */
export const swallow = new Function('task', 'value', 'try { task(value); } catch {}');

export async function post(fetcher, url, data) {
  const reply = await fetcher(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(data) });
  return reply.ok ? reply.json() : null;
}
