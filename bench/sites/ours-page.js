export default class Page extends HTMLElement {
  connectedCallback() {
    if (!this.firstChild) this.appendChild(document.createElement('h1')).textContent = this.heading;
  }
}
customElements.define(`page-${Math.random().toString(36).slice(2)}`, Page);
