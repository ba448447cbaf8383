import { total } from '../../../lib/orders.js';

export function GET() {
  return Response.json(total({ id: '7' }));
}

export async function POST(request) {
  const order = await request.json();
  if (order.quantity < 0) return Response.json({ error: 'quantity must be positive' }, { status: 422 });
  return Response.json(total(order));
}
