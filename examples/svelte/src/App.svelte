<app-router>
  <nav-link href="" match="all">Home</nav-link>
  <nav-link href="orders/7">Order 7</nav-link>
  <section-outlet name="tools">No tools</section-outlet>

  <app-route path="/"><template><h1>Home</h1></template></app-route>
  <!-- Svelte reads braces in an attribute as code, so a path with values goes in a string. -->
  <app-route path={'/orders/{orderId:int}'} element="order-page"></app-route>

  <route-view slot="found"></route-view>
  <h1 slot="not-found">Not found</h1>
  <focus-on-navigate></focus-on-navigate>
</app-router>
