/* global Vue, show, failLater */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, inEach, openVue, VUE_BUILDS } from './apps.js';

/** `Counted` renders a `<p>`, and `reads` counts how often anyone has looked at a render of it. */
function defineCounted() {
  window.reads = 0;
  window.Counted = {
    mounted() {
      let { subTree } = this.$;
      Object.defineProperty(this.$, 'subTree', {
        get: () => (window.reads++, subTree),
        set(next) {
          subTree = next;
        },
      });
    },
    render: () => Vue.h('p'),
  };
}

const ROWS = 50;

/** What a row does to its element, as text for the page. Each sets off a listener. */
const EVENTS = {
  'a listener on body': `element.dispatchEvent(new Event('ready', { bubbles: true }))`,
  'a listener on a chart of its own': `const chart = element.appendChild(document.createElement('i'));
    chart.addEventListener('ready', () => {});
    chart.dispatchEvent(new Event('ready'))`,
  'its own handler': 'element.click()',
};

inEach('the cost of finding an element in Vue', VUE_BUILDS, (build, wrapper) => {
  for (const [name, code] of Object.entries(EVENTS)) {
    it(`rows that come one by one and set off ${name} cost no walk of their neighbours`, async () => {
      const page = await openVue(build, wrapper);
      page.run(defineCounted);
      await page.run(
        async (code, rows) => {
          document.body.addEventListener('ready', () => {});
          const dispatch = new Function('element', code);
          const Row = {
            mounted() {
              dispatch(this.$el);
            },
            updated() {
              dispatch(this.$el);
            },
            props: ['count'],
            template: '<b @click="() => {}" :title="count" />',
          };
          const count = Vue.ref(1);
          const List = {
            components: { Row },
            setup: () => ({ count }),
            template: '<div><Row v-for="id in count" :key="id" :count="count" /></div>',
          };
          show('<Guard name="a"><Counted /><List /></Guard>', {
            components: { Counted: window.Counted, List },
          });
          window.reads = 0;
          while (count.value < rows) await Vue.nextTick(void count.value++);
        },
        code,
        ROWS,
      );
      expect(page.window.document.querySelectorAll('b')).to.have.length(ROWS);
      expect(page.window.reads).to.equal(0);
    });
  }
});

inEach('what Vue renders after the first walk', VUE_BUILDS, (build, wrapper) => {
  /** Shows `content` in the boundary "a", beside a host for Teleports, and has it all walked. */
  async function openWalked(content) {
    const page = await openVue(build, wrapper);
    page.run((content) => {
      document.body.addEventListener('ping', () => {});
      window.ping = () => document.body.dispatchEvent(new Event('ping'));
      customElements.define(
        'x-eager',
        class extends HTMLElement {
          connectedCallback() {
            this.dispatchEvent(new Event('ready'));
          }
        },
      );
      const vListen = {
        mounted: (element) => element.addEventListener('click', () => boom('late')),
      };
      const Go = {
        template: `<button id="go" @click="fail" />`,
        setup: () => ({ fail: () => failLater('late') }),
      };
      const components = {
        Go,
        Ping: { mounted: window.ping, beforeMount: window.ping, render: () => null },
        Slow: { setup: () => window.released.then(() => () => Vue.h(Go)) },
        Never: { setup: () => new Promise(() => {}), render: () => null },
        Functional: () =>
          window.state.broken
            ? null
            : Vue.withDirectives(Vue.h('button', { id: 'go' }), [[vListen]]),
      };
      show(
        `<Guard name="outer"><Guard name="host"><div id="host" /></Guard>
          <Guard name="a">${content}</Guard></Guard>`,
        { components },
      );
      window.ping();
    }, content);
    return page;
  }

  const CONTENTS = {
    "a directive's listener in a functional component":
      '<Teleport to="#modals"><Functional /></Teleport>',
    'a handler that follows an event in the same render':
      '<Teleport v-if="!state.broken" to="#host"><Ping /><Go /></Teleport>',
    'a component with an async setup':
      '<Teleport to="#modals"><Suspense><Slow /></Suspense></Teleport>',
    "a Suspense's fallback that comes after a timeout": `<Teleport to="#modals"><Suspense :timeout="1">
      <p v-if="state.broken" /><Never v-else /><template #fallback><Go /></template></Suspense></Teleport>
      <Ping v-if="!state.broken" />`,
    'a deferred Teleport':
      '<Ping v-if="!state.broken" /><Teleport v-if="!state.broken" defer to="#host"><Go /></Teleport>',
  };

  for (const [name, content] of Object.entries(CONTENTS)) {
    it(`is its own boundary's: ${name}`, async () => {
      const page = await openWalked(content);
      page.window.state.broken = false;
      page.window.release();
      await until(() => page.$('#go'));
      page.$('#go').click();
      await expectBlamed(page, 1, ['a:late']);
    });
  }

  it("is its own boundary's: a handler that a custom element sets off in the middle of a render", async () => {
    const page = await openWalked(`<Teleport to="#modals"><template v-if="!state.broken">
      <component v-for="id in 2" is="x-eager" @ready="id === 2 && failLater('late')" /></template></Teleport>`);
    page.window.state.broken = false;
    await expectBlamed(page, 1, ['a:late']);
  });

  it("is its own boundary's: a handler on a static element, whose vnode has lost it", async () => {
    const page = await openVue(build, wrapper);
    page.run(() => {
      // What a single-file component compiles to. Vue never updates an element with such a handler.
      const { openBlock, createElementBlock, createElementVNode, Fragment } = Vue;
      const [TEXT, STABLE_FRAGMENT] = [1, 64];
      const children = () => [
        createElementVNode('p', null, String(window.state.broken), TEXT),
        createElementVNode('button', { onClick: () => failLater('late') }),
      ];
      const Card = {
        render: () => (
          openBlock(),
          createElementBlock(Fragment, null, children(), STABLE_FRAGMENT)
        ),
      };
      show('<Guard name="outer"><div><Guard name="a"><Card /></Guard></div></Guard>', {
        components: { Card },
      });
      window.state.broken = false;
    });
    await page.shows('false');
    page.$('button').click();
    await expectBlamed(page, 1, ['a:late']);
  });
});
