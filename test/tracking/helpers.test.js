import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { LIBRARY, open, serve, until } from '../support/page.js';
import { built } from './builds.js';

/* Work that ends is its owner's, even if it goes through a library. Each app runs as `a`, `b` and `page`. */

const PLACES = ['a', 'b', 'page'];
const BUILDS = ['minified', ...inFullMatrix('as written')];

/** Lets each place fail in turn, by `fail(page, place)`, and gives the errors that boundaries took. */
async function failEach(page, fail) {
  for (const [index, place] of PLACES.entries()) {
    await fail(page, place);
    await page.reports(index + 1);
  }
  return Array.from(page.probe.caught, ({ error, info }) => `${error.message} ${info.source}`);
}

const failedBoundaries = (page) =>
  Array.from(
    page.window.document.querySelectorAll('error-boundary'),
    (each) => each.error?.message,
  );

const CLIENTS = {
  axios: `import axios from 'axios'; const get = async (url) => (await axios.get(url)).data;`,
  'axios, directly': `import axios from 'axios'; const get = axios.get;`,
  ky: `import ky from 'ky'; const get = (url) => ky(url).json();`,
};

const CALLERS = {
  connectedCallback: 'connectedCallback() { load(this.title, (data) => this.paint(data)); }',
  'a method': `connectedCallback() { this.start(); }
    start() { load(this.title, (data) => { this.paint(data); }); }`,
};

for (const build of BUILDS) {
  describe(`${build}, a helper calls a widget's callback after it has awaited`, () => {
    for (const [client, imports] of Object.entries(CLIENTS)) {
      for (const [caller, members] of Object.entries(CALLERS)) {
        it(`${client}, for ${caller}`, async () => {
          const app = `${imports}
            async function load(name, callback) { callback(await get('${await serve('d.json', '{}')}?' + name)); }
            customElements.define('x-card', class extends HTMLElement {
              ${members}
              paint() { throw new Error(this.title); }
            });`;
          const page = await open(
            '<error-boundary id="a"></error-boundary><error-boundary id="b"></error-boundary><p id="page"></p>',
            { head: LIBRARY + (await built(app, build)) },
          );
          await failEach(page, (page, place) => {
            page.$(`#${place}`).innerHTML = `<x-card title="${place}"></x-card>`;
          });
          expect(failedBoundaries(page)).to.eql(['a', 'b']);
        });
      }
    }
  });
}

const REACT = `
  import { createElement as h, useMemo } from 'react';
  import { createRoot } from 'react-dom/client';
  import { ErrorBoundary } from 'error-boundary-element/react';
  import debounce from 'lodash/debounce.js';
  function Search({ id }) {
    const search = useMemo(() => debounce((text) => window.search(id, text), 40), [id]);
    return h('input', { id, onChange: (event) => search(event.target.value) });
  }
  const box = (id) => h(ErrorBoundary, { key: id }, h(Search, { id }));
  createRoot(app).render([box('a'), box('b'), h(Search, { key: 0, id: 'page' })]);`;

const vueApp = (setup) => `
  import { createApp, h, ref, watch } from 'vue';
  import ErrorBoundary from 'error-boundary-element/vue';
  import debounce from 'lodash/debounce.js';
  const Search = { props: ['id'], setup({ id }) {
    const text = ref('');
    ${setup}
    return () => h('input', { id, onInput: (event) => (text.value = event.target.value) });
  } };
  const box = (id) => h(ErrorBoundary, () => h(Search, { id }));
  createApp(() => [box('a'), box('b'), h(Search, { id: 'page' })]).mount('#app');`;

const SEARCH_BOXES = {
  "lodash's debounce in a React useMemo": REACT,
  "lodash's debounce in a Vue watch": vueApp(
    'watch(text, debounce((value) => window.search(id, value), 40));',
  ),
  "a Vue component's async go()": vueApp(`
    const show = (value) => { window.search(id, value); };
    let latest;
    async function go(value) {
      latest = value;
      await new Promise((resolve) => setTimeout(resolve, 40));
      if (latest === value) show(value);
    }
    watch(text, (value) => { go(value); });`),
};

/** Runs in the page. Keystrokes are spaced out, so that a debounce has a rest of its delay to wait. */
function type(id, count) {
  const input = document.getElementById(id);
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;
  window.search = (id, text) => text.length === count && boom(id);
  (function press(length) {
    setValue.call(input, 'x'.repeat(length));
    input.dispatchEvent(new Event('input', { bubbles: true }));
    if (length < count) setTimeout(press, 15, length + 1);
  })(1);
}

for (const build of BUILDS) {
  describe(`${build}, a search box fails its own boundary with`, () => {
    for (const [name, app] of Object.entries(SEARCH_BOXES)) {
      for (const count of [1, 6]) {
        it(`${name}, after ${count} keystrokes`, async () => {
          const page = await open(`<div id="app"></div>${await built(app, build)}`, { head: '' });
          await until(() => page.$('#page'));
          await failEach(page, (page, place) => page.run(type, place, count));
          expect(failedBoundaries(page)).to.eql(['a', 'b']);
        });
      }
    }
  });
}
