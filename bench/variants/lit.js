import { html, LitElement } from 'lit';
import { work } from '../work.js';

window.work = work;

customElements.define(
  'empty-lit',
  class extends LitElement {
    render() {
      return html`<slot></slot>`;
    }
  },
);
