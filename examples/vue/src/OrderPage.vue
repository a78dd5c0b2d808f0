<script setup>
import { ref } from 'vue';

defineProps({ orderId: Number });
const stars = ref(0);
</script>

<template>
  <h1>Order {{ orderId }}</h1>
  <section-content name="tools">
    <div>
      <button @click="stars++">Star</button>
      <b v-if="stars">Stars: {{ stars }}</b>
    </div>
  </section-content>
</template>
