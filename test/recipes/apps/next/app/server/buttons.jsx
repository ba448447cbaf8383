'use client';
import { useEffect, useState } from 'react';
import { post } from '../../lib/orders.js';

export default function Buttons() {
  const [shown, show] = useState('');
  useEffect(() => show('ready'), []);
  return <button type="button" id="route" className={shown} onClick={() => post(fetch, '/api/orders', { id: '7' })}>route</button>;
}
