/* global Vue, adapter, mount, makeApp, renderToString */
import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { DEFAULT, open, script } from '../support/page.js';

for (const mode of [
  'production',
  ...inFullMatrix('development', 'production&vue=3.3', 'production&vue=3.6'),
]) {
  const openApp = () =>
    open(
      `<div id="app"></div><script>
        customElements.define('x-bad', class extends HTMLElement { connectedCallback() { boom('connect'); } });
      </script>`,
      { head: script(`/bundle/vue.js?mode=${mode}`) },
    );
  const warnings = (page) =>
    [...page.probe.warned].filter((text) => !text.startsWith('Lit is in dev mode'));
  const calls = (page) => JSON.parse(JSON.stringify(page.window.calls));

  describe(`the Vue adapter (${mode})`, () => {
    it('loses only the row of a contact list whose phone number is null', async () => {
      const page = await openApp();
      page.run(() =>
        mount(
          `<ErrorBoundary v-for="(phone, id) in ['1-2', null, '5-6']" :key="id" :fall-back="Missing" :params="{ id }">
             <Contact :phone="phone" /></ErrorBoundary>`,
          {
            Missing: { props: ['id'], template: '<p>no {{ id }}</p>' },
            components: {
              Contact: { props: ['phone'], template: `<p>{{ phone.replace('-', '') }}</p>` },
            },
          },
        ),
      );
      await page.shows('12 no 1 56');
      expect([page.probe.logged.length, page.reported, warnings(page)]).to.eql([1, [], []]);
    });

    it('leaves an error that should-catch declines', async () => {
      const page = await openApp();
      page.run(() =>
        mount(`<ErrorBoundary :should-catch="(error, { source }) => source === 'manual'">
          <component is="x-bad">ok</component></ErrorBoundary>`),
      );
      await page.reports(1);
      expect([page.caught, page.text]).to.eql([[], 'ok']);
    });

    it('agrees with the element, and calls on-error and emits once', async () => {
      const page = await openApp();
      page.run(() =>
        mount(`<ErrorBoundary :on-error="(e, vm, info) => log('on-error', e.message, !!vm, typeof info)"
          @error-captured="({ error, vm, info }) => log('captured', error.message, !!vm, typeof info)"
          @reset="({ reason }) => log(reason)"><Child /></ErrorBoundary>`),
      );
      await page.shows(DEFAULT);
      expect(page.$('error-boundary').error.message).to.equal('render');
      page.window.state.broken = false;
      page.$('error-boundary').reset();
      await page.shows('ok');
      // The production build of Vue 3.3 gives a code as `info`.
      const infoType = mode.includes('vue=3.3') ? 'number' : 'string';
      expect(calls(page)).to.eql([
        ['captured', 'render', true, infoType],
        ['on-error', 'render', true, infoType],
        ['imperative-api'],
      ]);
    });

    it('resets from the fallback slot, and fails again while it is broken', async () => {
      const page = await openApp();
      page.run(() =>
        mount(`<ErrorBoundary @error="log('error')"><p>{{ state.broken ? boom('in the slot') : 'ok' }}</p>
          <template #fallback="{ error, resetErrorBoundary }"><button @click="resetErrorBoundary">{{ error.message }}</button></template>
        </ErrorBoundary>`),
      );
      await page.shows('in the slot');
      page.$('button').click();
      await page.settle();
      expect([page.text, calls(page).length]).to.eql(['in the slot', 2]);
      page.window.state.broken = false;
      page.$('button').click();
      await page.shows('ok');
    });

    it('resets on a change of reset-keys, but not on the one that caused the error', async () => {
      const page = await openApp();
      const { state } = page.window;
      state.broken = false;
      page.run(() => mount(`<ErrorBoundary :reset-keys="state.keys"><Child /></ErrorBoundary>`));
      for (const [broken, text] of [
        [true, DEFAULT],
        [false, 'ok'],
      ]) {
        state.broken = broken;
        state.keys.push(broken);
        await page.settle();
        expect(page.text).to.equal(text);
      }
      expect(page.probe.resets).to.have.length(1);
    });

    it('renders the boundary slot in both states', async () => {
      const page = await openApp();
      page.run(() =>
        mount(`<ErrorBoundary :params="{ id: 7 }"><template #boundary="{ hasError, error, info, id }">
          <button @click="boom()">{{ id }} {{ hasError }} {{ error?.message }} {{ !!info }}</button></template></ErrorBoundary>`),
      );
      const button = page.$('button');
      expect(page.text).to.equal('7 false false');
      button.click();
      await page.shows('7 true boom true');
      expect(page.$('button')).to.equal(button);
      page.$('error-boundary').reset();
      await page.shows('7 false false');
    });

    for (const [attribute, expected] of [
      ['', [['hook'], ['errorHandler']]],
      ['stop-propagation', []],
    ]) {
      it(`shows the nearest fallback alone, and tells ancestors unless stopped: "${attribute}"`, async () => {
        const page = await openApp();
        page.run((attribute) => {
          const Parent = {
            template: '<slot />',
            errorCaptured: () => void window.calls.push(['hook']),
          };
          const app = makeApp(
            `<Parent><ErrorBoundary @error="log('outer')">rest <ErrorBoundary ${attribute}><Child /></ErrorBoundary></ErrorBoundary></Parent>`,
            { components: { Parent } },
          );
          app.config.errorHandler = () => window.calls.push(['errorHandler']);
          app.mount('#app');
        }, attribute);
        await page.shows(`rest ${DEFAULT}`);
        expect([calls(page), page.probe.logged.length]).to.eql([expected, 0]);
      });
    }

    it('gives an error in a fallback to the next boundary out', async () => {
      const page = await openApp();
      page.run(() =>
        mount(`<ErrorBoundary><ErrorBoundary><Child /><template #fallback><Child /></template></ErrorBoundary>
          <template #fallback>outer</template></ErrorBoundary>`),
      );
      await page.shows('outer');
    });

    const FAILURES = {
      'a handler': `<button @click="boom()" />`,
      'an async handler': `<button @click="async () => boom(await 'boom')" />`,
      "a handler's timer": `<button @click="later" />`,
      'a custom element in the first mount': `<component is="x-bad" /><button />`,
    };
    for (const [name, content] of Object.entries(FAILURES)) {
      it(`catches ${name}, once`, async () => {
        const page = await openApp();
        page.run((content) => {
          mount(
            `<ErrorBoundary @error="log('error')">${content}<template #fallback>failed</template></ErrorBoundary>`,
            { later: () => void setTimeout(boom) },
          );
          document.querySelector('button').click();
        }, content);
        await page.shows('failed');
        await page.settle();
        expect([
          calls(page),
          page.caught.length,
          page.probe.logged.length + page.reported.length,
        ]).to.eql([[['error']], 1, 1]);
      });
    }

    it('takes errors from useErrorHandler, as a function and as a ref', async () => {
      const page = await openApp();
      page.run(() => {
        window.errorRef = Vue.ref(null);
        const ByCall = { setup: () => ((window.handOver = adapter.useErrorHandler()), () => 'a') };
        const ByRef = { setup: () => (adapter.useErrorHandler(window.errorRef), () => 'b') };
        mount(
          `<ErrorBoundary v-for="type in types"><component :is="type" /><template #fallback="{ error }">{{ error }}</template></ErrorBoundary>`,
          { types: [ByCall, ByRef] },
        );
      });
      page.window.handOver('called');
      await page.shows('called b');
      page.window.errorRef.value = 'watched';
      await page.shows('called watched');
    });

    it('hydrates what the server rendered without a warning', async () => {
      const page = await openApp();
      await page.run(async () => {
        const make = () =>
          Vue.createSSRApp({
            render: () =>
              Vue.h(adapter.ErrorBoundary, { resetKeys: [1] }, () =>
                Vue.h('button', { onClick: () => boom() }, 'go'),
              ),
          });
        window.app.innerHTML = await renderToString(make());
        window.serverButton = window.app.querySelector('button');
        make().mount('#app');
      });
      expect([page.$('button'), [...page.probe.logged, ...warnings(page)]]).to.eql([
        page.window.serverButton,
        [],
      ]);
      page.$('button').click();
      await page.shows(DEFAULT);
    });
  });
}
