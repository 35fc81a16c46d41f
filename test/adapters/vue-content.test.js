/* global Vue, show, renderToString, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { inEach, openVue, VUE_BUILDS, warningsOf } from './apps.js';

/** A form with state of Vue's and of the DOM's. One button's promise is Vue's to see, and one's is not. */
function showForm(attributes = '') {
  const request = () => fetch('/served/none').then(({ ok }) => ok || boom('save'));
  const Form = {
    setup: () => ({ clicks: Vue.ref(0), request, drop: () => void request() }),
    template: `<input /> clicks {{ clicks }} 
      <b id="returned" @click="() => (clicks++, request())" /><b id="dropped" @click="clicks++, drop()" />`,
  };
  window.state.broken = false;
  show(`<Guard name="a" :reset-keys="state.keys" ${attributes}><Form /><Child /></Guard>`, {
    components: { Form },
  });
}

async function failToSave(page, button, text = 'a failed') {
  page.$('input').value = 'milk';
  page.$(button).click();
  await page.shows(text);
}

inEach("a Vue boundary's content", VUE_BUILDS, (build, wrapper) => {
  const openApp = () => openVue(build, wrapper);

  for (const button of ['#returned', '#dropped']) {
    it(`comes back with its state after ${button} failed, but not after a change of keys`, async () => {
      const page = await openApp();
      page.run(showForm);
      await failToSave(page, button);
      page.$('#reset-a').click();
      await page.shows('clicks 1 ok');
      expect(page.$('input').value).to.equal('milk');
      await failToSave(page, button);
      page.window.state.keys.push(2);
      await page.shows('clicks 0 ok');
      expect([page.$('input').value, warningsOf(page)]).to.eql(['', []]);
    });
  }

  it('stays on show with failed-content="keep", until Vue raises an error', async () => {
    const page = await openApp();
    page.run(showForm, 'failed-content="keep"');
    await failToSave(page, '#returned', 'clicks 1 ok a failed');
    page.$('#reset-a').click();
    await page.shows('clicks 1 ok');
    expect(page.$('input').value).to.equal('milk');
    page.window.state.broken = true;
    await page.shows('a failed');
    expect(page.$('input')).to.equal(null);
  });

  it('is hidden with failed-content="disconnect", after one warning', async () => {
    const page = await openApp();
    page.run(showForm, 'failed-content="disconnect"');
    await failToSave(page, '#dropped');
    expect(page.$('input').value).to.equal('milk');
    expect(warningsOf(page)).to.eql([
      '<error-boundary>: failedContent is "disconnect", but an adapter takes only "hide" or "keep".',
    ]);
  });

  it('is hidden in a Teleport too, and so is what it renders in the meantime', async () => {
    const page = await openApp();
    page.run(() =>
      show(`<Guard name="a"><p v-if="!state.broken">new</p> {{ state.broken }}
        <Teleport to="#modals"><button id="go" @click="boom()">go</button></Teleport></Guard>`),
    );
    page.$('#go').click();
    await page.shows('a failed');
    page.window.state.broken = false;
    await until(() => page.$('p'));
    expect(page.text).to.equal('a failed');
    page.$('#reset-a').click();
    await page.shows('new false go');
  });

  it("mounts afresh once a hook's work has failed", async () => {
    const page = await openApp();
    page.run(() => {
      const Card = {
        mounted: () => window.hasFailed || failOnRelease('hook'),
        template: '<input /> card',
      };
      show('<Guard name="a"><Card /></Guard>', { components: { Card } });
    });
    page.$('input').value = 'milk';
    page.window.hasFailed = true;
    page.window.release();
    await page.shows('a failed');
    page.$('#reset-a').click();
    await page.shows('card');
    expect(page.$('input').value).to.equal('');
  });

  it('can measure itself as it appears, and so can a fallback', async () => {
    const page = await openApp();
    const heights = page.run((wrapper) => {
      const heights = [];
      const Box = {
        template: '<p style="height: 40px" />',
        mounted() {
          heights.push(this.$el.offsetHeight);
        },
      };
      show(
        `<ErrorBoundary :wrapper="${wrapper}" :reset-keys="[state.broken]"><Box /><Child />
          <template #fallback><Box />failed</template></ErrorBoundary>`,
        { components: { Box } },
      );
      return heights;
    }, wrapper);
    await page.shows('failed');
    page.window.state.broken = false;
    await page.shows('ok');
    expect([...heights]).to.eql([40, 40, 40]);
  });
});

for (const build of VUE_BUILDS) {
  describe(`a Vue boundary (${build})`, () => {
    it('is drawn inside <svg>, mounts once there, and catches', async () => {
      const page = await openVue(build);
      page.run(() => {
        window.state.broken = false;
        window.mounts = 0;
        const Bar = {
          mounted: () => void window.mounts++,
          render: () => (window.state.broken ? boom() : Vue.h('rect', { width: 30, height: 10 })),
        };
        const Chart = {
          template: '<svg><g><slot /></g><foreignObject><slot name="html" /></foreignObject></svg>',
        };
        show(
          `<Chart><ErrorBoundary><Bar /><template #fallback><text>no chart</text></template></ErrorBoundary>
            <template #html><ErrorBoundary>html</ErrorBoundary></template></Chart>`,
          { components: { Bar, Chart } },
        );
      });
      await page.settle();
      expect([page.$('g > rect').getBoundingClientRect().width, page.window.mounts]).to.eql([
        30, 1,
      ]);
      expect(page.$('foreignObject > error-boundary').hasError).to.equal(false);
      page.window.state.broken = true;
      await page.shows('no chart html');
      expect(page.$('g > text')).not.to.equal(null);
    });

    it("hydrates a server's <svg> without a warning, and then draws it", async () => {
      const page = await openVue(build);
      await page.run(async () => {
        const bar = () => Vue.h('rect', { width: 30, height: 10 });
        const render = () => Vue.h('svg', Vue.h(window.adapter.ErrorBoundary, null, bar));
        window.app.innerHTML = await renderToString(Vue.createSSRApp({ render }));
        Vue.createSSRApp({ render }).mount('#app');
      });
      await until(() => page.$('svg > rect')?.getBoundingClientRect().width === 30);
      expect([[...page.probe.logged], warningsOf(page)]).to.eql([[], []]);
    });

    it('puts no node around a row or its fallback with :wrapper="false"', async () => {
      const page = await openVue(build);
      page.run(() =>
        show(`<table><tbody><ErrorBoundary v-for="id in 2" :wrapper="false" class="row" :reset-keys="[state.broken]">
          <tr><td><Child v-if="id === 2" /><template v-else>ok</template></td></tr>
          <template #fallback><tr><td>failed</td></tr></template></ErrorBoundary></tbody></table>`),
      );
      const rows = () =>
        Array.from(page.$('tbody').children, (row) => `${row.localName}.${row.className}`);
      await page.shows('ok failed');
      expect([rows(), page.probe.caught.length]).to.eql([['tr.row', 'tr.'], 1]);
      page.window.state.broken = false;
      await page.shows('ok ok');
      expect([rows(), warningsOf(page)]).to.eql([['tr.row', 'tr.row'], []]);
    });

    it('lets <Transition> animate its content and its fallback with :wrapper="false"', async () => {
      const page = await openVue(build, false);
      page.run(() =>
        show(`<Transition :css="false" @enter="(el, done) => (log('enter', el.id), done())" @leave="(el, done) => (log('leave', el.id), done())">
          <Guard v-if="!state.broken" name="a"><p id="content" @click="boom()">go</p></Guard></Transition>`),
      );
      page.window.state.broken = false;
      await page.shows('go');
      page.$('p').click();
      await page.shows('a failed');
      page.window.state.broken = true;
      await page.shows('');
      expect([page.window.calls.join(' '), warningsOf(page)]).to.eql([
        'enter,content leave,content enter,reset-a leave,reset-a',
        [],
      ]);
    });

    it('passes an error that it declines to the boundary around its component', async () => {
      const page = await openVue(build, false);
      page.run(() =>
        show(`<Guard name="outer"><Teleport to="#modals">
          <ErrorBoundary :should-catch="() => false"><Child /></ErrorBoundary></Teleport></Guard>`),
      );
      await page.shows('outer failed');
    });
  });
}
