import Link from 'next/link';
import { total } from '../../lib/orders.js';
import Buttons from './buttons.jsx';

async function save(form) {
  'use server';
  total({ id: form.get('id') });
}

export default function Menu() {
  return (
    <main>
      <Link id="crash" href="/server/crash">crash</Link>
      <form action={save}>
        <input name="id" defaultValue="7" />
        <button type="submit" id="action">action</button>
      </form>
      <Buttons />
    </main>
  );
}
