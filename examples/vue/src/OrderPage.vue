<script setup>
defineProps({ orderId: Number });
</script>

<template>
  <h1>Order {{ orderId }}</h1>
</template>
