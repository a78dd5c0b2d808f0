<svelte:options customElement={{ tag: 'order-page', shadow: 'none' }} />

<script>
  let { orderId } = $props();
</script>

<h1>Order {orderId}</h1>
