import { useEffect, useState } from 'react';

function total(cart) {
  return cart.items.length; // old
}

function Branch({ depth }) {
  return depth ? <Branch depth={depth - 1} /> : depth.leaf.name; // render
}

/** Next.js has a component of this name too. */
function AppContainer() {
  return <Branch depth={1} />;
}

export default function Old() {
  const [shown, show] = useState('');
  useEffect(() => show('ready'), []);
  return (
    <main className={shown}>
      <p>{globalThis.location?.hash || 'no hash'}</p> {/* // mismatch */}
      <button type="button" id="old" onClick={() => total({ id: 7 })}>total</button>
      <button type="button" id="log" onClick={() => console.error('not saved')}>log</button>
      <button type="button" id="render" onClick={() => show('render')}>render</button>
      {shown === 'render' && <AppContainer />}
    </main>
  );
}
