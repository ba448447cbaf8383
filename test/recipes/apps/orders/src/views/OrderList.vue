<script setup>
import { onMounted, watch } from 'vue';
import OrderRow from '../components/OrderRow.vue';
import { useOrders } from '../stores/orders.js';

const store = useOrders();
onMounted(store.load);
watch(
  () => store.orders,
  (orders) => {
    document.title = `Orders from ${orders[0].id}`;
  },
);
</script>

<template>
  <main>
    <p v-if="store.problem" class="failed">{{ store.problem }}</p>
    <ul>
      <OrderRow v-for="(order, index) in store.orders" :key="order.id" :order="order" :position="index + 1" />
    </ul>
    <p>Revenue: {{ store.revenue }}</p>
  </main>
</template>
