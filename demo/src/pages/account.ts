import { html, type TemplateResult } from 'lit';
import { fromQuery, page, routerOf } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { session } from '../data.js';
import { DeskPage } from '../desk-page.js';

@customElement('settings-page')
@page('/settings')
export class SettingsPage extends DeskPage {
  static pageTitle = 'Settings';

  static meta = { needsUser: true };

  static load(): { user: string } {
    return { user: session.user };
  }

  user = '';

  #signOut(): void {
    session.user = '';
    void routerOf(this)?.navigation.refresh();
  }

  protected override render(): TemplateResult {
    return html`
      <head-content><meta name="description" content="Your account." /></head-content>
      <section-content name="actions"
        ><button @click=${this.#signOut}>Sign out</button></section-content
      >
      <h1>Settings</h1>
      <p>The router's guard keeps this page from visitors who have not signed in.</p>
      <div class="card">
        <h2>Signed in as ${this.user}</h2>
      </div>
    `;
  }
}

@customElement('sign-in-page')
@page('/sign-in')
export class SignInPage extends DeskPage {
  static pageTitle = 'Sign in';

  @fromQuery() next = '';

  #signIn(event: SubmitEvent): void {
    event.preventDefault();
    session.user = String(new FormData(event.target as HTMLFormElement).get('name')).trim();
    const { navigation } = routerOf(this)!;
    let target = '';
    try {
      // `next` comes from the address, so it may point anywhere. This throws if that is elsewhere.
      target = navigation.baseUri + navigation.toBaseRelativePath(this.next);
    } catch {
      // The home page, then.
    }
    void navigation.navigateTo(target, { replace: true });
  }

  protected override render(): TemplateResult {
    return html`
      <h1>Sign in</h1>
      <p>Any name will do.</p>
      <form class="card" @submit=${this.#signIn}>
        <label
          >Name
          <input
            name="name"
            autocomplete="off"
            required
            pattern=".*\\S.*"
            title="A name that is not only spaces"
        /></label>
        <button>Sign in</button>
      </form>
    `;
  }
}
