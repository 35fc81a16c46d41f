import { html, LitElement } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { priceOf, subscribe } from '../store.ts';

@customElement('x-card')
export class Card extends LitElement {
  @property() name = '';
  @state() private total = 0;
  #stop?: () => void;

  override connectedCallback() {
    super.connectedCallback();
    this.#stop = subscribe(() => {
      this.total += priceOf(this.name)!.valueOf(); // Throws.
    });
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#stop?.();
  }

  override createRenderRoot() {
    return this;
  }

  override render() {
    return html`<output>Total ${this.total}</output>`;
  }
}
