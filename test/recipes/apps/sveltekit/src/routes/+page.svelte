<script>
import { onMount } from 'svelte';

const user = {};
const net = { name: 'net' };
let shown = $state('');
let chosen = $state(net);
onMount(() => {
  shown = 'ready';
});
$effect(() => {
  if (shown === 'effect') throw new Error('no basket'); // effect
});
function misuse() {
  if (chosen === net) chosen = null; // misuse
}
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
</script>

<main class:ready={shown}>
  <h1>Shop</h1>
  <button type="button" id="click" onclick={click}>click</button>
  <button type="button" id="render" onclick={() => (shown = 'render')}>render</button>
  <button type="button" id="effect" onclick={() => (shown = 'effect')}>effect</button>
  <button type="button" id="json" onclick={json}>json</button>
  <button type="button" id="reject" onclick={reject}>reject</button>
  <button type="button" id="misuse" onclick={misuse}>misuse</button>
  <button type="button" id="warn" onclick={warn}>warn</button>
  {#if shown === 'render'}
    <b>{user.address.city}</b><!-- render -->
  {/if}
</main>
