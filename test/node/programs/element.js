import { showBoundary } from 'error-boundary-element';

const seen = [];
const fail = () => {
  throw new Error('boom');
};

document.body.innerHTML = `<error-boundary><button></button>
  <p slot="fallback"><b data-boundary-error="message"></b><i data-boundary-reset></i></p></error-boundary>`;
const boundary = document.querySelector('error-boundary');
const button = document.querySelector('button');
boundary.addEventListener('boundary-error', ({ detail }) => seen.push(detail.info.source));

button.addEventListener('click', fail);
button.click();
await boundary.updateComplete;
seen.push(document.querySelector('b').textContent);
document.querySelector('i').click();
seen.push(boundary.hasError);

customElements.define(
  'x-bad',
  class extends HTMLElement {
    connectedCallback() {
      fail();
    }
  },
);
try {
  boundary.appendChild(document.createElement('x-bad'));
} catch {
  seen.push('thrown to the caller');
}
document.querySelector('x-bad')?.remove();
document.querySelector('p').remove();

showBoundary(button, 'handed');
await boundary.updateComplete;
seen.push(boundary.shadowRoot.querySelector('[part=fallback]').textContent);
boundary.resetKeys = [1];
await boundary.updateComplete;
seen.push(boundary.hasError);

boundary.fallbackRender = () => 'rendered';
button.dispatchEvent(new window.CustomEvent('error', { bubbles: true, detail: 'dispatched' }));
await boundary.updateComplete;
seen.push(boundary.textContent.trim());

console.log(JSON.stringify(seen));
