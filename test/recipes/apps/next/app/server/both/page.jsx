'use client';
import { total } from '../../../lib/orders.js';

export default function Both() {
  return <p>{total({ id: '7' })}</p>;
}
