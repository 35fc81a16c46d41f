import { queryAllByRole } from '@testing-library/dom';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createApp, h } from 'vue';
import { ErrorBoundary as ReactBoundary } from 'error-boundary-element/react';
import VueBoundary from 'error-boundary-element/vue';

function fail() {
  throw new Error('boom');
}

/** The card sets its own `display`, which in jsdom wins over any style sheet. */
const card = (make) =>
  make('div', { style: { display: 'flex' } }, make('button', { onClick: fail }, 'Save'));

const MOUNTS = {
  element(container, failedContent) {
    container.innerHTML = `<error-boundary><div style="display: flex"><button>Save</button></div>
      <button slot="fallback">Again</button></error-boundary>`;
    container.firstChild.failedContent = failedContent;
    container.querySelector('button').addEventListener('click', fail);
  },
  react(container, failedContent) {
    const props = { failedContent, fallback: createElement('button', null, 'Again') };
    const root = createRoot(container);
    flushSync(() => root.render(createElement(ReactBoundary, props, card(createElement))));
  },
  vue(container, failedContent) {
    const slots = { default: () => card(h), fallback: () => h('button', 'Again') };
    createApp(() => h(VueBoundary, { failedContent }, slots)).mount(container);
  },
};

/** Whether Testing Library finds the button at first, and after its error. A reset must bring it back. */
async function steps(mount, failedContent) {
  const container = document.body.appendChild(document.createElement('div'));
  const finds = (name) => queryAllByRole(container, 'button', { name }).length > 0;
  mount(container, failedContent);
  const boundary = container.firstChild;
  const seen = [finds('Save')];
  container.querySelector('button').click();
  while (!finds('Again')) await new Promise((resolve) => setTimeout(resolve));
  await boundary.updateComplete;
  seen.push(finds('Save'));
  boundary.reset();
  while (!finds('Save')) await new Promise((resolve) => setTimeout(resolve));
  return seen;
}

const result = {};
for (const [name, mount] of Object.entries(MOUNTS)) {
  result[name] = { hide: await steps(mount, 'hide'), keep: await steps(mount, 'keep') };
}
console.log(JSON.stringify(result));
