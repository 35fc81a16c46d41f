import '@shoelace-style/shoelace/dist/components/badge/badge.js';
import '@shoelace-style/shoelace/dist/components/button/button.js';
import '@shoelace-style/shoelace/dist/components/card/card.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/switch/switch.js';
import { time } from '../work.js';

const CARD = `<sl-card>
  <sl-badge>New</sl-badge><sl-input label="Note"></sl-input>
  <sl-switch>Public</sl-switch><sl-button>Save</sl-button>
</sl-card>`;
const COMPONENTS_IN_A_CARD = 5;

window.work = {
  /** Without the library, the tag is a plain element. */
  mount: (count) =>
    time(async () => {
      document.body.innerHTML = `<error-boundary>${CARD.repeat(count / COMPONENTS_IN_A_CARD)}</error-boundary>`;
      const last = document.querySelector('sl-card:last-child sl-button');
      await last.updateComplete;
      if (!last.shadowRoot.querySelector('button').offsetHeight) throw new Error('Nothing shows.');
    }),
};
