// The Break and Mend buttons change a widget's data. The errors that follow are the widget's own.
import { html } from 'lit';
import './page-code.js';
import './widgets.js';

const $ = (selector) => document.querySelector(selector);

const OUTAGE_MS = 2000;

/** Each sets a card's data to broken or whole. */
const FAULTS = {
  handler(isBroken) {
    window.cart = isBroken ? null : { items: 0 };
    if (isBroken) $('#handler .stage button').click();
    else $('#count').value = 0;
  },
  api: (isBroken) =>
    $('sales-total').setAttribute('src', isBroken ? 'api/bad-gateway.html' : 'api/sales.json'),
  render: (isBroken) =>
    ($('visitor-chart').days = isBroken
      ? null
      : JSON.parse($('visitor-chart').getAttribute('days'))),
  timer: (isBroken) => $('office-clock').setAttribute('zone', isBroken ? 'Moon/Tycho' : 'UTC'),
  script: (isBroken) => (window.weatherSettings = isBroken ? null : { unit: 'C' }),
  contacts: (isBroken) => ($('[name=Billing]').phone = isBroken ? null : '555-0142'),
  nested(isBroken, part) {
    if (isBroken) $(`#${part}-plan`).plan = 'gone';
    else
      for (const plan of document.querySelectorAll('#nested user-plan'))
        plan.plan = plan.getAttribute('plan');
  },
  form(isBroken) {
    window.drafts = isBroken ? null : [];
    if (isBroken) $('#form .stage button').click();
  },
  kept(isBroken) {
    window.addresses = isBroken ? null : [];
    // Under `disconnect`, the form is gone while the boundary is failed.
    if (isBroken) $('#kept form button')?.click();
  },
  await(isBroken) {
    const button = $('#await .stage button');
    button.dataset.url = isBroken ? 'api/missing.json' : 'api/invoice.json';
    button.click();
  },
  run(isBroken) {
    $('#run error-boundary').dataset.url = isBroken ? 'api/missing.json' : 'api/stock.json';
    if (isBroken) window.refreshStock();
  },
  auto(isBroken) {
    const boundary = $('#auto error-boundary');
    window.ordersDownUntil = isBroken ? Date.now() + OUTAGE_MS : 0;
    if (!isBroken) return;
    // New keys start the count anew, and the widget loads as it connects.
    boundary.resetKeys = [window.ordersDownUntil];
    boundary.prepend($('order-count'));
  },
  house: (isBroken) => ($('#house user-plan').plan = isBroken ? 'gone' : 'team'),
  owned: (isBroken) => window.publishRates(isBroken ? { JPY: null } : {}),
  miss(isBroken, part) {
    if (isBroken) $(`#${part}-queue`).inbox.push(null);
    else for (const queue of document.querySelectorAll('queue-length')) queue.inbox.push(['job']);
  },
};

for (const button of document.querySelectorAll('[data-break], [data-mend]')) {
  button.addEventListener('click', () => {
    const card = button.closest('section');
    const isBroken = 'break' in button.dataset;
    FAULTS[card.id](isBroken, button.dataset.break);
    if (!isBroken) for (const boundary of card.querySelectorAll('error-boundary')) boundary.reset();
  });
}

$('#user').addEventListener('change', ({ target }) => {
  $('#keys user-plan').plan = target.value;
  $('#keys error-boundary').setAttribute('reset-keys', target.value);
});

$('#treatment').addEventListener('change', ({ target }) => {
  $('#kept error-boundary').failedContent = target.value;
});

const DEFAULTS = {
  ours: null,
  german: { message: 'Das hat nicht geklappt.', retry: 'Noch einmal' },
  custom: ({ error, reset }) =>
    html`<p>Sorry, we hit a ${error.name}. <button @click=${reset}>Reload</button></p>`,
};

$('#default').addEventListener('change', ({ target }) =>
  window.ErrorBoundary.setDefaultFallback(DEFAULTS[target.value]),
);
