import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { open, script } from '../support/page.js';

/* Pages for the adapters' tests. In each, `blamed` lists what boundaries took, as "name:message". */

export const REACT_BUILDS = [
  'react=19',
  ...inFullMatrix(
    'react=18',
    'react=19&mode=development',
    'react=18&mode=development',
    'react=canary',
  ),
];
export const VUE_BUILDS = [
  'mode=production',
  ...inFullMatrix('mode=development', 'vue=3.3', 'vue=3.6'),
];

/** Before Vue 3.5, what the callback of `watch` starts is missed. */
export const followsWatch = (build) => !build.includes('vue=3.3');

const BODY = `<div id="app"></div><div id="modals"></div><script>
  window.blamed = [];
  window.failLater = (message) => void setTimeout(() => boom(message));
  /** Starts work that fails once the test calls \`release()\`. */
  window.failOnRelease = (message) => void released.then(() => boom(message));
  window.released = new Promise((resolve) => (window.release = () => resolve('released')));
</script>`;

/** `boundary(name, children, props)` makes a boundary whose fallback is a button, "name failed". */
export async function openReact(build, wrapper = true, { head, fixture = 'react.jsx' } = {}) {
  const page = await open(BODY, { head: head ?? script(`/bundle/${fixture}?${build}`) });
  page.run((wrapper) => {
    window.boundary = (name, children, props) =>
      window.h(
        window.adapter.ErrorBoundary,
        {
          key: name,
          wrapper,
          onError: (error) => window.blamed.push(`${name}:${error.message}`),
          fallbackRender: ({ resetErrorBoundary }) =>
            window.h(
              'button',
              { id: `reset-${name}`, onClick: resetErrorBoundary },
              `${name} failed`,
            ),
          ...props,
        },
        ...[children].flat(),
      );
  }, wrapper);
  return page;
}

/** `show(template, options)` mounts a template in which `<Guard name>` is such a boundary. */
export async function openVue(build, wrapper = true, { head, fixture = 'vue.js' } = {}) {
  const page = await open(BODY, { head: head ?? script(`/bundle/${fixture}?${build}`) });
  page.run((wrapper) => {
    const { h } = window.Vue;
    const Guard = ({ name }, { slots, attrs }) =>
      h(
        window.adapter.ErrorBoundary,
        { ...attrs, wrapper, onError: (error) => window.blamed.push(`${name}:${error.message}`) },
        {
          default: slots.default,
          fallback: ({ resetErrorBoundary }) => [
            h('button', { id: `reset-${name}`, onClick: resetErrorBoundary }, `${name} failed`),
          ],
        },
      );
    Object.assign(Guard, { props: ['name'], inheritAttrs: false });
    const { failLater, failOnRelease } = window;
    window.appOf = (template, { components, ...scope } = {}) =>
      window.makeApp(template, {
        failLater,
        failOnRelease,
        ...scope,
        components: { Guard, ...components },
      });
    window.show = (...args) => void window.appOf(...args).mount('#app');
  }, wrapper);
  return page;
}

/** Waits for `reports` errors on the window, and checks which boundaries took an error. */
export async function expectBlamed(page, reports, blamed) {
  await page.reports(reports);
  expect([...new Set(page.window.blamed)]).to.have.members(blamed);
}

export const warningsOf = (page) =>
  [...page.probe.warned].filter((text) => !text.startsWith('Lit is in dev mode'));

/** Calls `define` in a suite for each build, with and without the wrapper. */
export function inEach(title, builds, define) {
  for (const build of builds) {
    for (const wrapper of [true, false]) {
      describe(`${title} (${build}, ${wrapper ? 'wrapper' : 'no wrapper'})`, () =>
        define(build, wrapper));
    }
  }
}
