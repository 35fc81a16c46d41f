/* global Vue, show, appOf, adapter, renderToString, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, followsWatch, inEach, openVue, VUE_BUILDS, warningsOf } from './apps.js';

inEach('an ordinary Vue application', VUE_BUILDS, (build, wrapper) => {
  const openApp = () => openVue(build, wrapper);

  it("what on-error and @reset start is nobody's", async () => {
    const page = await openApp();
    page.run((wrapper) => {
      const onError = ({ message }) => {
        window.blamed.push(`a:${message}`);
        if (message !== 'logger') failLater('logger');
      };
      show(
        `<Guard name="outer"><ErrorBoundary :wrapper="${wrapper}" :on-error="onError" @reset="failLater('reset')">
          <button id="go" @click="boom('throw')" />
          <template #fallback="{ resetErrorBoundary }"><b @click="resetErrorBoundary" /></template>
        </ErrorBoundary></Guard>`,
        { onError },
      );
    }, wrapper);
    page.$('#go').click();
    await page.reports(1);
    page.$('b').click();
    await expectBlamed(page, 2, ['a:throw']);
  });

  it('a page that <KeepAlive> has put away fails its own boundaries, and not the page on show', async () => {
    const page = await openApp();
    page.run(() => {
      const Card = { setup: () => (failOnRelease('card'), () => 'card') };
      const Page = {
        setup: () => failOnRelease('page'),
        template: '<main><Guard name="a"><Card /></Guard></main>',
      };
      show(
        '<Guard name="layout"><KeepAlive><Page v-if="state.broken" /><Next v-else /></KeepAlive></Guard>',
        { components: { Card, Page, Next: { template: '<p>ok</p>' } } },
      );
      window.state.broken = false;
    });
    await page.shows('ok');
    page.window.release();
    await expectBlamed(page, 2, ['a:card']);
    page.window.state.broken = true;
    await page.shows('a failed');
  });

  it('follows components below Suspense, async components and a second application', async () => {
    const page = await openApp();
    page.run(() => {
      const Card = {
        props: ['name'],
        setup: ({ name }) => (Vue.onMounted(() => failLater(name)), () => name),
      };
      const Lazy = Vue.defineAsyncComponent(() => window.released.then(() => Card));
      const Slow = {
        props: ['fails'],
        async setup({ fails }) {
          await window.released;
          return fails ? boom('setup') : () => 'slow';
        },
        render: () => null,
      };
      const components = { Card, Lazy, Slow };
      show(
        `<Guard name="a"><Lazy name="lazy" /></Guard>
        <Guard name="b"><Suspense><div><Slow /><Card name="inside" /></div></Suspense></Guard>
        <Suspense><div><Guard name="c"><Slow :fails="true" /></Guard><Guard name="healthy"><Slow /></Guard></div></Suspense>`,
        { components },
      );
      appOf('<Guard name="d"><Card name="app" /></Guard>', { components }).mount('#modals');
    });
    page.window.release();
    await page.shows('a failed b failed c failed slow d failed');
    expect([...page.window.blamed]).to.have.members(['a:lazy', 'b:inside', 'c:setup', 'd:app']);
  });

  it("follows a hydrated application, and does not blame a handler for its provider's watcher", async () => {
    const page = await openApp();
    await page.run(async (wrapper) => {
      const { h } = Vue;
      const guard = (name, content) =>
        h(
          adapter.ErrorBoundary,
          { wrapper, onError: ({ message }) => window.blamed.push(`${name}:${message}`) },
          { default: content, fallback: () => [h('p', `${name} failed`)] },
        );
      const Card = { mounted: () => failLater('card'), render: () => h('p', 'card') };
      function setup() {
        const count = Vue.ref(0);
        Vue.watch(count, () => failLater('persist'));
        const add = () => h('button', { onClick: () => count.value++ }, 'add');
        return () => h('main', [guard('a', add), guard('b', () => h(Card))]);
      }
      window.app.innerHTML = await renderToString(Vue.createSSRApp({ setup }));
      Vue.createSSRApp({ setup }).mount('#app');
    }, wrapper);
    await page.shows('add b failed');
    page.$('button').click();
    await expectBlamed(page, 2, ['b:card']);
    expect([[...page.probe.logged], warningsOf(page)]).to.eql([[], []]);
  });

  it('follows the Options API, and a list whose rows move', async () => {
    const page = await openApp();
    page.run(() => {
      const Row = {
        props: ['name', 'place'],
        created() {
          if (this.name === 'a') failOnRelease('created');
        },
        watch: {
          place() {
            if (this.name === 'b') failOnRelease('watch');
          },
        },
        template: `<p :id="name" @click="$emit('pick')">{{ name }}</p>`,
      };
      window.names = Vue.reactive(['a', 'b', 'c', 'd']);
      show(
        `<Guard v-for="(name, place) in names" :key="name" :name="name">
          <Row :name="name" :place="place" @pick="failOnRelease('pick')" /></Guard>`,
        { names: window.names, components: { Row } },
      );
      window.names.reverse();
    });
    await page.shows('d c b a');
    page.$('#c').click();
    page.window.release();
    if (!followsWatch(build)) return expectBlamed(page, 3, ['a:created', 'c:pick']);
    await expectBlamed(page, 3, ['a:created', 'b:watch', 'c:pick']);
    await page.shows('d c failed b failed a failed');
  });

  it('passes over noise from a handler, a watcher or a hook, but not from setup or by hand', async () => {
    const page = await openApp();
    page.run(() => {
      const noise = (message) => new DOMException(message, 'AbortError');
      const cancel = (message) => Promise.reject(noise(message));
      const Player = {
        setup() {
          Vue.onMounted(() => cancel('hook'));
          Vue.watchEffect(() => cancel('watcher'));
          return { cancel };
        },
        template: `<button id="go" @click="cancel('handler')">go</button>`,
      };
      const Slow = { setup: () => cancel('setup'), render: () => null };
      const Handing = { setup: () => (adapter.useErrorHandler()(noise('handed')), () => null) };
      const app = appOf(
        `<Guard name="outer"><Guard name="a" stop-propagation><Player /></Guard>
          <Guard name="b"><Suspense><Slow /></Suspense></Guard><Guard name="c"><Handing /></Guard></Guard>`,
        { components: { Player, Slow, Handing } },
      );
      app.config.errorHandler = ({ message }) => window.calls.push(message);
      app.mount('#app');
    });
    page.$('#go').click();
    await until(() => page.window.calls.length >= 5);
    await page.shows('go b failed c failed');
    expect([...page.window.calls]).to.have.members([
      'hook',
      'watcher',
      'handler',
      'setup',
      'handed',
    ]);
  });

  it("a component's own interval and window listener are its own, and a store's are nobody's", async () => {
    const page = await openApp();
    page.run(() => {
      let store;
      // As Pinia sets a store up for its first user.
      const useStore = () =>
        (store ??= Vue.effectScope(true).run(() => setInterval(() => boom('store'), 5)));
      const Clock = {
        props: ['name'],
        setup({ name }) {
          useStore();
          const onResize = () => name === 'listener' && boom(name);
          Vue.onMounted(() => {
            setInterval(() => name === 'interval' && boom(name), 5);
            window.addEventListener('resize', onResize);
          });
        },
        mounted() {
          setInterval(this.tick, 5);
        },
        methods: {
          tick() {
            if (this.name === 'method') boom(this.name);
          },
        },
        template: '<p />',
      };
      show('<Guard v-for="name in names" :name="name"><Clock :name="name" /></Guard>', {
        names: ['first', 'interval', 'listener', 'method'],
        components: { Clock },
      });
      window.dispatchEvent(new Event('resize'));
    });
    await until(() => new Set(page.reported).size === 4);
    await page.shows('interval failed listener failed method failed');
  });

  it("a listener that a hook adds to its element is its component's, also in a Teleport", async () => {
    const page = await openApp();
    page.run(() => {
      const Native = {
        mounted() {
          this.$el.addEventListener('click', ({ target }) => boom(target.id));
        },
        template: '<button />',
      };
      show(
        `<Guard name="outer"><Guard name="a"><Native id="placed" /></Guard>
          <Guard name="b"><Teleport to="#modals"><Native id="teleported" /></Teleport></Guard></Guard>
          <Teleport to="#modals"><Native id="page" /></Teleport>`,
        { components: { Native } },
      );
    });
    for (const id of ['placed', 'teleported', 'page']) page.$(`#${id}`).click();
    await expectBlamed(page, 3, ['a:placed', 'b:teleported']);
  });

  it('shows what the content has become while it was hidden', async () => {
    const page = await openApp();
    page.run(() =>
      show(`<Guard name="a">{{ state.broken ? 'saving' : '' }}<p v-show="state.broken">shown</p>
        <p v-show="!state.broken">done</p><button @click="boom()" /></Guard>`),
    );
    page.$('button').click();
    await page.shows('a failed');
    page.window.state.broken = false;
    await page.settle();
    expect(page.text).to.equal('a failed');
    page.$('#reset-a').click();
    await page.shows('done');
  });

  it("a component's request fails its boundary while it is still being mounted in Suspense", async () => {
    const page = await openApp();
    page.run(() => {
      const Card = { setup: () => (failLater('card'), () => 'card') };
      const Slow = { setup: () => window.released.then(() => () => 'slow') };
      show(
        `<Guard name="outer"><Suspense><div><Guard name="a"><Card /></Guard><Slow /></div></Suspense></Guard>`,
        { components: { Card, Slow } },
      );
    });
    await until(() => page.reported.length);
    page.window.release();
    await page.shows('a failed slow');
    expect([...page.window.blamed]).to.eql(['a:card']);
  });
});
