import { html, LitElement, render } from 'lit';
import { prices } from './store.js';

class Card extends LitElement {
  static properties = { name: {}, price: { state: true }, isSaving: { state: true } };

  connectedCallback() {
    super.connectedCallback();
    this.stop = prices.subscribe((all) => (this.price = all[this.name]));
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.stop();
  }

  async save() {
    this.isSaving = true;
    await prices.save(this.name, this.price);
    this.isSaving = false;
  }

  render() {
    return html`<article class="card">
      <h2>${this.name}</h2>
      <output>${(this.price ?? 0).toFixed(2)}</output>
      <button ?disabled=${this.isSaving} @click=${this.save}>Save</button>
    </article>`;
  }
}
customElements.define('price-card', Card);

export const mount = (container, names) =>
  render(
    names.map((name) => html`<price-card .name=${name}></price-card>`),
    container,
  );
