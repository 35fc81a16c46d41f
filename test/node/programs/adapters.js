import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createApp, h } from 'vue';
import { ErrorBoundary as ReactBoundary } from 'error-boundary-element/react';
import VueBoundary from 'error-boundary-element/vue';

let isBroken;
let errors = 0;
const onError = () => errors++;

function fail() {
  throw new Error('boom');
}

const child = (make) => () => (isBroken ? fail() : make('button', { onClick: fail }, 'ok'));

/** Fails in the first render, is reset, and fails in a handler. */
async function steps(mount) {
  const container = document.body.appendChild(document.createElement('div'));
  const seen = [];
  async function noteChange() {
    for (let tries = 0; tries < 1000 && container.textContent === (seen.at(-2) ?? ''); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
    seen.push(container.textContent, container.firstElementChild.hasError);
  }
  isBroken = true;
  mount(container);
  await noteChange();
  isBroken = false;
  container.firstElementChild.reset();
  await noteChange();
  container.querySelector('button').click();
  await noteChange();
  return seen;
}

const react = await steps((container) =>
  createRoot(container).render(
    createElement(
      ReactBoundary,
      { fallback: 'failed', onError },
      createElement(child(createElement)),
    ),
  ),
);
const vue = await steps((container) =>
  createApp(() =>
    h(VueBoundary, { onError }, { default: child(h), fallback: () => 'failed' }),
  ).mount(container),
);
console.log(JSON.stringify({ react, vue, errors }));
