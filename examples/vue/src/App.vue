<script setup>
import { ref } from 'vue';

const isAdmin = ref(false);
</script>

<template>
  <app-router>
    <nav>
      <nav-link href="" match="all">Home</nav-link>
      <nav-link href="orders/7" :class="isAdmin ? 'admin' : 'guest'">Order 7</nav-link>
      <nav-link v-if="isAdmin" href="admin">Admin</nav-link>
      <button @click="isAdmin = !isAdmin">Switch role</button>
    </nav>
    <section-outlet name="tools">No tools</section-outlet>

    <app-route path="/">
      <template><h1>Home</h1></template>
    </app-route>
    <app-route path="/orders/{orderId:int}" element="order-page" keep-alive />
    <app-route v-if="isAdmin" path="/admin">
      <template><h1>Admin</h1></template>
    </app-route>

    <route-view slot="found" />
    <h1 slot="not-found">Not found</h1>
    <focus-on-navigate />
  </app-router>
</template>
