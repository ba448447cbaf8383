<script setup>
import { formatDate } from '../lib/format.js';

const since = formatDate('2026-01-01');
</script>

<template>
  <p id="account">A member since {{ since }}</p>
</template>
