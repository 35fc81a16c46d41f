/* global Vue, appOf, adapter, request, requests, released */
import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { until } from '../support/page.js';
import { followsWatch, inEach, openVue, VUE_BUILDS } from './apps.js';
import { addRequests, expectRequests, expectText, tryAgain, type } from './typing.js';

inEach('text that was typed in Vue', VUE_BUILDS, (build, wrapper) => {
  const TEXTAREA = '<textarea id="field" @input="onInput" />';

  /** `use(text)` runs in the setup of an editor that holds its own text, or in that of a card beside it. */
  async function openEditor(use, { field = TEXTAREA, attributes = '', inCard = false } = {}) {
    const page = await openVue(build, wrapper);
    addRequests(page);
    page.run(
      (use, field, attributes, inCard) => {
        const Card = { setup: () => void (inCard && use()), template: '<p>card</p>' };
        const Editor = {
          components: { Card },
          setup() {
            const text = (window.text = Vue.ref(''));
            Vue.onMounted(() => void request('other hook'));
            Vue.watchEffect(() => void request('other watcher'));
            if (!inCard) use(text);
            const onInput = ({ target }) =>
              (text.value = (target.field ?? target).value ?? target.textContent);
            return { onInput };
          },
          template: `<div>${field}<section><Card /></section></div>`,
        };
        const app = appOf(
          `<Guard name="a" ${attributes}><Editor /></Guard><Guard name="b">neighbour</Guard>`,
          { components: { Editor } },
        );
        app.config.compilerOptions.isCustomElement = (tag) => tag.endsWith('-field');
        app.mount('#app');
      },
      page.window.eval(`(${use})`),
      field,
      attributes,
      inCard,
    );
    await page.settle();
    page.window.isBlocked = true;
    return page;
  }

  const pinging = (text) =>
    Vue.watchEffect((onCleanup) => {
      const { value } = text;
      if (!value) return;
      request(`ping ${value}`);
      onCleanup(() => requests.push(`cleanup ${value}`));
    });

  const SETTINGS = [
    {},
    { attributes: 'failed-content="keep"' },
    { field: `<Teleport to="#modals">${TEXTAREA}</Teleport>` },
    { field: '<div id="field" contenteditable @input="onInput" />' },
    { field: '<open-field id="field" @input="onInput" />' },
    { field: '<closed-field id="field" @input="onInput" />' },
  ];
  for (const settings of shareOf(SETTINGS, wrapper, [true, false])) {
    it(`survives a watcher's request, which is repeated after its cleanup: ${JSON.stringify(settings)}`, async () => {
      const page = await openEditor(pinging, settings);
      type(page, 'draft');
      await tryAgain(page);
      await expectRequests(page, ['cleanup draft', 'ping draft']);
      expectText(page, 'draft');
      expect([...page.window.blamed].map((each) => each[0])).to.eql(['a']);
    });
  }

  const WATCHERS = {
    'drops a promise': (text) => Vue.watch(text, (value) => void request(`ping ${value}`)),
    'is async': (text) => Vue.watch(text, async (value) => await request(`ping ${value}`)),
    'has two sources, and runs after the render': (text) =>
      Vue.watch([() => 1, text], ([, value]) => void request(`ping ${value}`), { flush: 'post' }),
    'is sync and deep': (text) =>
      Vue.watch(text, (value) => void request(`ping ${value}`), { flush: 'sync', deep: true }),
    'hands its error over': (text) => {
      const onError = adapter.useErrorHandler();
      Vue.watch(text, (value) => void request(`ping ${value}`).catch(onError));
    },
  };
  const watchers = followsWatch(build) ? Object.entries(WATCHERS) : [];
  for (const [name, use] of shareOf(watchers, wrapper, [true, false])) {
    it(`survives a watch that ${name}, which runs again`, async () => {
      const page = await openEditor(use);
      const { is } = page.window.Object;
      type(page, 'draft');
      await tryAgain(page);
      await expectRequests(page, ['ping draft']);
      expectText(page, 'draft');
      expect(page.window.Object.is).to.equal(is);
      page.window.text.value = 'more';
      await expectRequests(page, ['ping draft', 'ping more']);
    });
  }

  const LOADS = [
    [
      "the editor's async hook",
      false,
      () => Vue.onMounted(async () => (await released, await request('load'))),
    ],
    ["a card's hook", true, () => Vue.onMounted(() => void released.then(() => request('load')))],
    ["a card's setup", true, () => released.then(() => request('load'))],
    [
      "the first run of the editor's watchEffect",
      false,
      () => Vue.watchEffect(() => void released.then(() => request('load'))),
    ],
  ];
  if (followsWatch(build))
    LOADS.push([
      "the first run of the editor's watch",
      false,
      () =>
        Vue.watch(
          () => 1,
          () => void released.then(() => request('load')),
          { immediate: true },
        ),
    ]);
  for (const [name, inCard, use] of shareOf(LOADS, wrapper, [true, false])) {
    it(`survives a load in ${name}, which loads again`, async () => {
      const page = await openEditor(use, { inCard });
      type(page, 'draft');
      page.window.release();
      await tryAgain(page);
      await expectRequests(page, ['load']);
      expectText(page, 'draft');
    });
  }

  it('survives the loads of cards in a KeepAlive and in a functional component, which load again', async () => {
    const page = await openVue(build, wrapper);
    addRequests(page);
    page.run(() => {
      const Card = {
        mounted: () => void released.then(() => request('load')),
        template: '<p>card</p>',
      };
      const components = { Card, Frame: () => Vue.h('div', Vue.h(Card)) };
      window.show(
        `<Guard name="a"><input id="field" /><KeepAlive><Card /></KeepAlive><Frame /></Guard>`,
        { components },
      );
    });
    page.window.isBlocked = true;
    type(page, 'draft');
    page.window.release();
    await until(() => page.window.blamed.length === 2);
    await tryAgain(page);
    await expectRequests(page, ['load', 'load']);
    expectText(page, 'draft');
  });

  it('mounts afresh if nothing was typed', async () => {
    const page = await openEditor(pinging);
    page.window.text.value = 'set';
    await until(() => page.$('#reset-a'));
    expect(page.$('#field')).to.equal(null);
    await tryAgain(page);
    await expectRequests(page, ['other watcher', 'other hook']);
  });
});
