import { useEffect, useState } from 'react';

const user = {};
function click(event) {
  user.name.trim(); // click
}
async function json() {
  const reply = await fetch('/page.html');
  const orders = await reply.json(); // json
  return orders;
}
async function reject() {
  await new Promise((resolve) => setTimeout(resolve));
  throw new RangeError('no stock'); // reject
}
function warn() {
  console.warn('low stock'); // warn
}
function total(order) {
  return order.items.length; // swallow
}
/** Stands for a data library that keeps an error as its state. Text in `Function` is not the app's code to a bundler. */
const swallow = new Function('task', 'try { task({ id: 7 }); } catch {}');

function Profile() {
  return <b>{user.address.city}</b>; // render
}
function Basket() {
  useEffect(() => {
    throw new Error('no basket'); // effect
  }, []);
  return null;
}
function Rows() {
  return <ul>{['net', 'lily'].map((name) => <li>{name}</li>)}</ul>; // misuse
}

export default function Shop() {
  const [shown, show] = useState('');
  useEffect(() => show('ready'), []);
  return (
    <main className={shown && 'ready'}>
      <h1>Shop</h1>
      <button type="button" id="click" onClick={click}>click</button>
      <button type="button" id="render" onClick={() => show('render')}>render</button>
      <button type="button" id="effect" onClick={() => show('effect')}>effect</button>
      <button type="button" id="json" onClick={json}>json</button>
      <button type="button" id="reject" onClick={reject}>reject</button>
      <button type="button" id="misuse" onClick={() => show('misuse')}>misuse</button>
      <button type="button" id="warn" onClick={warn}>warn</button>
      <button type="button" id="swallow" onClick={() => swallow(total)}>swallow</button>
      {shown === 'render' && <Profile />}
      {shown === 'effect' && <Basket />}
      {shown === 'misuse' && <Rows />}
    </main>
  );
}
