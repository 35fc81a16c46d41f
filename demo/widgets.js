// Ordinary components. None of them has any code for errors, but for one `ownedBy`.
import { css, html, LitElement } from 'lit';
import { everyTick } from './every-tick.js';

const { ownedBy } = window.ErrorBoundary;

class SalesTotal extends HTMLElement {
  static observedAttributes = ['src'];

  async attributeChangedCallback(name, before, url) {
    const { total, change } = await (await fetch(url)).json();
    this.textContent = `$${total.toLocaleString('en')} (+${change}%)`;
  }
}

class VisitorChart extends LitElement {
  static properties = { days: { type: Array } };

  static styles = css`
    div {
      display: flex;
      align-items: end;
      gap: 6px;
      height: 64px;
    }
    span {
      flex: 1;
      border-radius: 4px 4px 0 0;
      background: var(--accent);
    }
  `;

  render() {
    return html`<div role="img" aria-label="Visitors by day: ${this.days.join(', ')}">
      ${this.days.map((count) => html`<span style="height: ${count}%"></span>`)}
    </div>`;
  }
}

class OfficeClock extends HTMLElement {
  #timer;

  connectedCallback() {
    const tick = () => {
      const timeZone = this.getAttribute('zone');
      this.textContent = new Date().toLocaleTimeString('en-GB', { timeZone });
      this.#timer = setTimeout(tick, 250);
    };
    tick();
  }

  disconnectedCallback() {
    clearTimeout(this.#timer);
  }
}

class ContactRow extends LitElement {
  static properties = { name: {}, phone: {} };

  render() {
    return html`<b>${this.name}</b> ${this.phone.replaceAll('-', ' ')}`;
  }
}

const PLANS = { free: { seats: 1 }, team: { seats: 25 } };

class UserPlan extends LitElement {
  static properties = { plan: {} };

  render() {
    return html`Seats: ${PLANS[this.plan].seats}`;
  }
}

class OrderCount extends HTMLElement {
  connectedCallback() {
    this.load();
  }

  async load() {
    if (Date.now() < window.ordersDownUntil) throw new Error('Orders: 503');
    this.textContent = '17 open';
  }
}

class QueueLength extends HTMLElement {
  /** Lists of jobs that have arrived and are not drawn yet. */
  inbox = [];
  #stop;

  connectedCallback() {
    this.textContent ||= '3 waiting';
    const draw = () => {
      for (const jobs of this.inbox.splice(0)) this.textContent = `${jobs.length} waiting`;
    };
    this.#stop = everyTick(this.hasAttribute('owned') ? ownedBy(this, draw) : draw);
  }

  disconnectedCallback() {
    this.#stop();
  }
}

customElements.define('order-count', OrderCount);
customElements.define('queue-length', QueueLength);
customElements.define('sales-total', SalesTotal);
customElements.define('visitor-chart', VisitorChart);
customElements.define('office-clock', OfficeClock);
customElements.define('contact-row', ContactRow);
customElements.define('user-plan', UserPlan);
