import { z } from 'zod';

const Order = z.object({ email: z.email(), quantity: z.number().min(1) });

export function placeOrder(form: Record<string, unknown>): string {
  const order = Order.parse(form);
  return `${order.quantity} on the way to ${order.email}`;
}

export async function pay(): Promise<void> {
  const response = await fetch('/api/pay?api_key=made-up-key', { method: 'POST' });
  const cause = new Error(`the server answered ${response.status}`);
  throw new Error('Payment failed', { cause });
}

export function review(draft: { title: string; stars: number }): Promise<Response> {
  return fetch('/api/reviews', { method: 'POST', body: JSON.stringify(draft) });
}

export function lastOrder(order: { id: number; placed: string }): string {
  return `Order ${order.id} of ${new Date(order.placed).toISOString()}`;
}
