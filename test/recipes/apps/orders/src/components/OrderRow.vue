<script setup>
import { formatDate } from '../lib/format.js';

defineProps({ order: Object, position: Number });
</script>

<template>
  <li>
    {{ position }}.
    <RouterLink id="open" :to="{ name: 'order', params: { id: order.id } }">{{ order.customer.name }}</RouterLink>
    {{ formatDate(order.placed_at) }}
  </li>
</template>
