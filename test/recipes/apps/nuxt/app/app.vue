<script setup>
import { onMounted, ref, watch } from 'vue';
import Badge from './Badge.vue';
import { total } from './orders.js';

const user = {};
if (import.meta.server && useRequestURL().pathname === '/server/crash') total({ id: '7' });
const shown = ref('');
onMounted(() => (shown.value = 'ready'));
watch(shown, (name) => {
  if (name === 'effect') throw new Error('no basket'); // effect
});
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

<template>
  <main :class="{ ready: shown }">
    <h1>Shop</h1>
    <button type="button" id="click" @click="click">click</button>
    <button type="button" id="render" @click="shown = 'render'">render</button>
    <button type="button" id="effect" @click="shown = 'effect'">effect</button>
    <button type="button" id="json" @click="json">json</button>
    <button type="button" id="reject" @click="reject">reject</button>
    <button type="button" id="misuse" @click="shown = 'misuse'">misuse</button>
    <button type="button" id="warn" @click="warn">warn</button>
    <Badge :count="1" />
    <b v-if="shown === 'render'">{{ user.address.city }}</b><!-- render -->
    <Badge v-if="shown === 'misuse'" count="many" /><!-- misuse -->
  </main>
</template>
