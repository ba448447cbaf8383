<script setup>
defineProps({ count: Number });
</script>

<template>
  <i>{{ count }}</i>
</template>
