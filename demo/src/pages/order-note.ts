import { html, type TemplateResult } from 'lit';
import type { LocationChangingContext } from 'lit-app-router';
import { customElement, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { saveNote } from '../data.js';
import { DeskPage } from '../desk-page.js';

/** A form that asks, in a dialog of its own, before unsaved text is lost. */
@customElement('order-note')
export class OrderNote extends DeskPage {
  /** The router sets these two from the URL and from the loader. */
  orderId = 0;
  note = '';
  /** What has been typed since the last save. A refresh does not touch it. */
  @state() private draft?: string;
  @query('dialog') private dialog!: HTMLDialogElement;
  @query('textarea') private field!: HTMLTextAreaElement;

  readonly #ask = async ({ signal }: LocationChangingContext): Promise<boolean> => {
    const { dialog } = this;
    dialog.returnValue = '';
    dialog.showModal();
    await new Promise((resolve) =>
      dialog.addEventListener('close', resolve, { once: true, signal }),
    );
    const leaves = dialog.returnValue === 'leave';
    // A link to the current tab reuses this element, so the draft would otherwise stay.
    if (leaves) this.draft = undefined;
    return leaves;
  };

  #save(event: Event): void {
    event.preventDefault();
    this.note = this.field.value;
    this.draft = undefined;
    saveNote(this.orderId, this.note);
  }

  protected override render(): TemplateResult {
    const isUnsaved = this.draft !== undefined;
    return html`
      <h2>Delivery note</h2>
      <form @submit=${this.#save}>
        <label>
          For the driver
          <textarea
            rows="3"
            .value=${live(this.draft ?? this.note)}
            @input=${() => (this.draft = this.field.value)}
          ></textarea>
        </label>
        <button>Save</button>
        <span role="status">${isUnsaved ? 'Not saved yet' : this.note && 'Saved'}</span>
      </form>
      <navigation-lock
        ?disabled=${!isUnsaved}
        .beforeLeave=${this.#ask}
        confirm-external
      ></navigation-lock>
      <dialog class="card" aria-labelledby="question">
        <form method="dialog">
          <p id="question">Leave without saving the note?</p>
          <button value="stay">Stay</button>
          <button value="leave" class="quiet">Leave</button>
        </form>
      </dialog>
    `;
  }
}
