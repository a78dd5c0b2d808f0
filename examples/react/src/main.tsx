import 'lit-app-router/app-router.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import 'lit-app-router/app-route.js';
import 'lit-app-router/section-outlet.js';
import 'lit-app-router/section-content.js';
import 'lit-app-router/react';
import { useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { definePage } from './define-page.js';
import { Section } from './section.js';

definePage('order-page', ({ route }) => {
  const [stars, setStars] = useState(0);
  return (
    <>
      <h1>Order {String(route.params.orderId)}</h1>
      <Section name="tools">
        <button onClick={() => setStars(stars + 1)}>Star</button>{' '}
        {stars > 0 && <b>Stars: {stars}</b>}
      </Section>
    </>
  );
});

function App(): ReactNode {
  const [isAdmin, setIsAdmin] = useState(false);
  return (
    <app-router>
      <nav>
        <nav-link href="" match="all">
          Home
        </nav-link>{' '}
        <nav-link href="orders/7" className={isAdmin ? 'admin' : 'guest'}>
          Order 7
        </nav-link>{' '}
        {isAdmin && <nav-link href="admin">Admin</nav-link>}{' '}
        <button onClick={() => setIsAdmin(!isAdmin)}>Switch role</button>
      </nav>
      <section-outlet name="tools">No tools</section-outlet>

      <app-route path="/">
        <template>
          <h1>Home</h1>
        </template>
      </app-route>
      <app-route path="/orders/{orderId:int}" element="order-page" keep-alive />
      {isAdmin && (
        <app-route path="/admin">
          <template>
            <h1>Admin</h1>
          </template>
        </app-route>
      )}

      <route-view slot="found" />
      <h1 slot="not-found">Not found</h1>
      <focus-on-navigate />
    </app-router>
  );
}

createRoot(document.querySelector('#app')!).render(<App />);
