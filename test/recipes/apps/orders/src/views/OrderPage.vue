<script setup>
import { ref } from 'vue';
import { getOrder, refund } from '../api/orders.js';

const props = defineProps({ id: String });
const order = await getOrder(props.id);
const initial = order.customer.name[0];
const refunded = ref(0);

async function giveBack(reason) {
  refunded.value = (await refund(order.id, reason)).refunded;
}
</script>

<template>
  <main>
    <h1>{{ initial }}: order {{ order.id }}</h1>
    <button type="button" id="refund" @click="giveBack('torn')">Refund</button>
    <p v-if="refunded" id="done">Refunded</p>
  </main>
</template>
