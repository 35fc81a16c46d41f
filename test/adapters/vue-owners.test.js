/* global Vue, show, appOf, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { script, serve, until } from '../support/page.js';
import { expectBlamed, followsWatch, inEach, openVue, VUE_BUILDS } from './apps.js';

/** Ways for a component to start work. `source` changes once it has mounted. */
const STARTERS = {
  setup: 'start()',
  onMounted: 'Vue.onMounted(start)',
  onUpdated: 'Vue.onUpdated(start)',
  'a watcher': 'Vue.watch(source, start)',
  'a post watcher': "Vue.watch(source, start, { flush: 'post' })",
  'a watcher in a scope': 'Vue.effectScope().run(() => Vue.watch(source, start))',
  'a watcher whose cleanup has a listener': `Vue.watch(source, (value, _, onCleanup) => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', () => {});
    onCleanup(() => controller.abort());
    if (value) start();
  }, { immediate: true })`,
  'a later run of watchEffect': 'Vue.watchEffect(() => source() && start())',
};

inEach('whose error it is in Vue', VUE_BUILDS, (build, wrapper) => {
  const openApp = () => openVue(build, wrapper);

  it("what each kind of hook starts is its component's, and nobody's outside a boundary", async () => {
    const page = await openApp();
    page.run((starters) => {
      const step = Vue.ref(0);
      const source = () => step.value;
      const Card = {
        props: ['name', 'kind'],
        setup({ name, kind }) {
          const start = () => name === 'healthy' || failOnRelease(name);
          new Function('start', 'source', starters[kind])(start, source);
          return source;
        },
      };
      // This belongs to no component, and runs between their watchers.
      Vue.watch(source, () => failOnRelease('store'), { flush: 'post' });
      show(
        `<template v-for="kind in kinds"><Guard :name="kind"><Card :name="kind" :kind="kind" /></Guard>
          <Card name="page" :kind="kind" /><Guard name="healthy"><Card name="healthy" :kind="kind" /></Guard></template>`,
        { kinds: Object.keys(starters), components: { Card } },
      );
      step.value++;
    }, STARTERS);
    await page.settle();
    page.window.release();
    const kinds = Object.keys(STARTERS);
    await expectBlamed(
      page,
      2 * kinds.length + 1,
      kinds
        .filter((kind) => followsWatch(build) || !kind.includes('watcher'))
        .map((kind) => `${kind}:${kind}`),
    );
  });

  it("a sync watcher that a handler sets off is its own component's", async () => {
    const page = await openApp();
    page.run(() => {
      const count = Vue.ref(0);
      const Watcher = {
        props: ['name'],
        setup: ({ name }) => (
          Vue.watch(count, () => failLater(name), { flush: 'sync' }),
          () => null
        ),
      };
      show(
        `<Guard name="a"><button @click="count++, failLater('own')" /></Guard>
          <Guard name="b"><Watcher name="inside" /></Guard><Watcher name="outside" />`,
        { count, components: { Watcher } },
      );
    });
    page.$('button').click();
    await expectBlamed(page, 3, followsWatch(build) ? ['a:own', 'b:inside'] : ['a:own']);
  });

  it("a handler in a Teleport is its component's, and never the host's", async () => {
    const page = await openApp();
    page.run(() => {
      const button = (id) =>
        `<Teleport v-if="!state.broken" to="#host"><button id="${id}" @click="failLater('${id}')" /></Teleport>`;
      show(
        `<Guard name="host"><div id="host" /></Guard><Guard name="a">${button('a')}</Guard>${button('page')}`,
      );
      window.state.broken = false;
    });
    await until(() => page.$('#page'));
    for (const id of ['a', 'page']) page.$(`#${id}`).click();
    await expectBlamed(page, 2, ['a:a']);
  });

  it("a row around a boundary is not the boundary's, and a fallback's handler is the next one's", async () => {
    const page = await openApp();
    page.run(
      (wrapper) =>
        show(`<main @click="failLater('row')"><Guard name="a"><button id="a" @click="() => {}" /></Guard></main>
        <Guard name="outer"><ErrorBoundary :wrapper="${wrapper}"><Child />
          <template #fallback><button id="b" @click="failLater('fallback')" /></template></ErrorBoundary></Guard>`),
      wrapper,
    );
    await until(() => page.$('#b'));
    for (const id of ['a', 'b']) page.$(`#${id}`).click();
    await expectBlamed(page, 2, ['outer:fallback']);
  });

  it('work outlasts its button, but not its component or its turn in a KeepAlive', async () => {
    const page = await openApp();
    page.run(() => {
      const Page = { setup: () => (failOnRelease('page'), () => 'page') };
      show(
        `<Guard name="a"><button v-if="state.broken" @click="state.broken = false, failOnRelease('save')" /></Guard>
          <Guard name="b"><Page v-if="state.broken" /></Guard>
          <Guard name="c"><KeepAlive><Page v-if="state.broken" /></KeepAlive></Guard>`,
        { components: { Page } },
      );
    });
    page.$('button').click();
    await page.shows('');
    page.window.release();
    await expectBlamed(page, 3, ['a:save']);
  });

  it("what the application's errorHandler starts is nobody's", async () => {
    const page = await openApp();
    page.run(() => {
      const app = appOf(`<Guard name="a"><button @click="boom('handler')" /></Guard>`);
      app.config.errorHandler = () => failLater('logger');
      app.mount('#app');
    });
    page.$('button').click();
    await expectBlamed(page, 1, ['a:handler']);
  });
});

describe('a Vue whose insides are not as expected', () => {
  /** Each inside, and what is still caught once Vue alone calls it by another name. */
  const INSIDES = {
    __VUE_INSTANCE_SETTERS__: ['handler'],
    getCurrentWatcher: ['hook', 'handler'],
    effects: ['hook', 'handler'],
    provides: ['handler'],
    attached: ['hook', 'watcher', 'handler'],
    subTree: [],
  };

  for (const [inside, caught] of Object.entries(INSIDES)) {
    it(`without ${inside}, misses and blames nobody else`, async () => {
      const source = await (await fetch('/bundle/vue.js?mode=development')).text();
      // An unminified bundle names the file before each part.
      const parts = source.split(/^(?= {2}\/\/ \S+\.js$)/m);
      const renamed = parts.map((part) =>
        /^.*node_modules\/@?vue\//.test(part)
          ? part.replace(new RegExp(`\\b${inside}\\b`, 'g'), 'renamed')
          : part,
      );
      expect(renamed.join('')).not.to.equal(source);
      const page = await openVue('', false, {
        head: script(await serve('app.js', renamed.join(''))),
      });
      page.run(() => {
        const step = Vue.ref(0);
        const Hook = { mounted: () => failOnRelease('hook'), template: '<p>hook</p>' };
        const Watcher = {
          setup: () => (
            Vue.watch(step, () => failOnRelease('watcher')),
            () => Vue.h('p', 'watcher')
          ),
        };
        show(
          `<Guard name="hook"><Hook /></Guard><Guard name="watcher"><Watcher /></Guard>
            <Guard name="handler"><button @click="failOnRelease('handler')">handler</button></Guard>
            <Guard name="render"><Child /></Guard><svg><Guard name="chart"><rect /></Guard></svg>`,
          { components: { Hook, Watcher } },
        );
        step.value++;
        document.querySelector('button').click();
      });
      await page.settle();
      page.window.release();
      await expectBlamed(
        page,
        3,
        ['render', ...caught].map((name) => `${name}:${name}`),
      );
      const shown = ['hook', 'watcher', 'handler'].map((name) =>
        caught.includes(name) ? `${name} failed` : name,
      );
      await page.shows(`${shown.join(' ')} render failed`);
      expect(page.$('svg > rect')).not.to.equal(null);
    });
  }
});
