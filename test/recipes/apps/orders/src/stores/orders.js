import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { listOrders } from '../api/orders.js';
import { totalOf } from '../lib/format.js';

export const useOrders = defineStore('orders', () => {
  const orders = ref([]);
  const problem = ref('');
  const revenue = computed(() => orders.value.reduce((sum, order) => sum + totalOf(order), 0));

  async function load() {
    try {
      orders.value = await listOrders();
    } catch {
      problem.value = 'Something went wrong!';
    }
  }
  return { orders, problem, revenue, load };
});
