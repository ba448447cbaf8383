import { useEffect, useState } from 'react';

function total(cart) {
  return cart.items.length; // old
}

export default function Old() {
  const [shown, show] = useState('');
  useEffect(() => show('ready'), []);
  return <button type="button" id="old" className={shown} onClick={() => total({ id: 7 })}>total</button>;
}
