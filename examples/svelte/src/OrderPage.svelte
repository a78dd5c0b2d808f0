<svelte:options customElement={{ tag: 'order-page', shadow: 'none' }} />

<script>
  let { orderId } = $props();
  let stars = $state(0);
</script>

<h1>Order {orderId}</h1>
<section-content name="tools">
  <div><button onclick={() => stars++}>Star</button> {#if stars}<b>Stars: {stars}</b>{/if}</div>
</section-content>
