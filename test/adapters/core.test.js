/* global React, Vue, h, render, adapter, boundary, Child, show, state, blamed, failLater, createPortal, hydrateRoot, renderToString */
import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { DEFAULT, open, script, until } from '../support/page.js';
import { inEach, openReact, openVue, warningsOf } from './apps.js';

/* The main entry and both adapters, in a build that fails if it imports from a `tracking` folder. */

const REACT = ['react=19', ...inFullMatrix('react=18&mode=development')].map(
  (build) => `${build}&core=only`,
);
const VUE = ['mode=production', ...inFullMatrix('mode=development&vue=3.6')].map(
  (build) => `${build}&core=only`,
);

async function tryAgain(page, name, text) {
  page.$(`#reset-${name}`).click();
  await page.shows(text);
}

describe('the main entry with no tracking', () => {
  it('shows a fallback for what is handed over, nests, and resets by a call and by keys', async () => {
    const page = await open(
      `<error-boundary id="outer" reset-keys="1">outer <error-boundary id="inner"><p>ok</p><i slot="fallback">inner failed</i></error-boundary></error-boundary>`,
      { head: script('/bundle/vue.js?core=only') },
    );
    const fail = () => page.window.showBoundary(page.$('p'), new Error('handed'));
    fail();
    await page.shows('outer inner failed');
    page.$('#inner').reset();
    await page.shows('outer ok');
    page.$('#inner').shouldCatch = () => false;
    fail();
    await page.shows(DEFAULT);
    page.$('#outer').setAttribute('reset-keys', '2');
    await page.shows('outer ok');
  });
});

inEach('React with no tracking', REACT, (build, wrapper) => {
  it("shows the nearest fallback, resets, and leaves React and a handler's timer alone", async () => {
    const page = await openReact(build, wrapper);
    page.run(() => {
      const button = h('button', { id: 'go', onClick: () => failLater('timer') }, 'go');
      render(boundary('outer', [button, boundary('inner', h(Child))]));
      window.broken = false;
      window.go.click();
    });
    await until(() => page.reported.includes('timer'));
    await page.shows('go inner failed');
    await tryAgain(page, 'inner', 'go ok');
    expect([...page.window.blamed]).to.eql(['inner:render']);
    const accessors = page.run(() =>
      [
        React.Component.prototype,
        window.go,
        ...Object.keys(React)
          .filter((key) => key.includes('INTERNALS'))
          .map((key) => React[key]),
      ]
        .flatMap((object) => Object.entries(Object.getOwnPropertyDescriptors(object)))
        .filter(([, { set }]) => set)
        .map(([name]) => name)
        .join(),
    );
    expect(accessors).to.equal('');
  });

  it('passes on what it declines, and is reset by keys', async () => {
    const page = await openReact(build, wrapper);
    const show = (key) =>
      render(
        boundary('outer', boundary('inner', h(Child), { shouldCatch: () => false }), {
          resetKeys: [key],
        }),
      );
    page.run(show, 1);
    await page.shows('outer failed');
    page.window.broken = false;
    page.run(show, 2);
    await page.shows('ok');
  });

  it('takes what is handed over from a portal, and keeps what was typed there', async () => {
    const page = await openReact(build, wrapper);
    page.run(() => {
      function Form() {
        window.handOver = adapter.useErrorBoundary().showBoundary;
        return createPortal(h('label', null, 'name', h('input')), window.modals);
      }
      render(boundary('a', h(Form)));
      document.querySelector('input').focus();
      document.execCommand('insertText', false, 'draft');
      window.handOver(new Error('handed'));
    });
    await page.shows('a failed');
    await tryAgain(page, 'a', 'name');
    expect(page.$('input').value).to.equal('draft');
  });

  it('hydrates, and then catches', async () => {
    const page = await openReact(build, wrapper);
    page.run(() => {
      const app = () => boundary('a', h('p', null, h(Child)));
      window.broken = false;
      window.app.innerHTML = renderToString(app());
      window.served = document.querySelector('p');
      hydrateRoot(
        window.app,
        h(function App() {
          React.useEffect(() => void (window.isHydrated = true));
          window.update = React.useReducer((count) => count + 1, 0)[1];
          return app();
        }),
        { onRecoverableError: (error) => blamed.push(error.message) },
      );
    });
    await until(() => page.window.isHydrated);
    expect(page.$('p')).to.equal(page.window.served);
    expect([...page.window.blamed, ...warningsOf(page)]).to.eql([]);
    page.window.broken = true;
    page.window.update();
    await page.shows('a failed');
  });
});

inEach('Vue with no tracking', VUE, (build, wrapper) => {
  it("shows the nearest fallback, resets, and leaves Vue and a handler's timer alone", async () => {
    const page = await openVue(build, wrapper);
    page.run(() => {
      show(
        `<Guard name="outer"><button id="go" @click="failLater('timer')">go</button><Guard name="inner"><Child /></Guard></Guard>`,
      );
      window.go.click();
    });
    await until(() => page.reported.includes('timer'));
    await page.shows('go inner failed');
    page.window.state.broken = false;
    await tryAgain(page, 'inner', 'go ok');
    expect([...page.window.blamed]).to.eql(['inner:render']);
    expect(page.window.__VUE_INSTANCE_SETTERS__).to.have.length(1);
  });

  it('passes on what it declines in a Teleport, and is reset by keys', async () => {
    const page = await openVue(build, wrapper);
    page.run(() =>
      show(
        `<Guard name="outer" :reset-keys="state.keys"><div><Teleport to="#modals"><Guard name="inner" :should-catch="() => false"><Child /></Guard></Teleport></div></Guard>`,
      ),
    );
    await page.shows('outer failed');
    page.run(() => Object.assign(state, { broken: false, keys: [2] }));
    await page.shows('ok');
  });

  it("takes what is handed over, and hides the children after a handler's error", async () => {
    const page = await openVue(build, wrapper);
    page.run(() => {
      const Upload = {
        setup: () => void (window.handOver = adapter.useErrorHandler()),
        template: '<p>upload</p>',
      };
      show(
        `<Guard name="a"><Upload /></Guard><Guard name="b"><button id="go" @click="boom()">go</button></Guard>`,
        { components: { Upload } },
      );
      window.handOver(new Error('handed'));
    });
    const button = page.$('#go');
    button.click();
    await page.shows('a failed b failed');
    await tryAgain(page, 'a', 'upload b failed');
    await tryAgain(page, 'b', 'upload go');
    expect(page.$('#go')).to.equal(button);
  });

  it('hydrates, and then catches', async () => {
    const page = await openVue(build, wrapper);
    await page.run(async (wrapper) => {
      const Card = () => (state.broken ? boom('render') : Vue.h('p', 'ok'));
      const slots = { default: () => Vue.h(Card), fallback: () => 'failed' };
      const makeApp = () =>
        Vue.createSSRApp(() => Vue.h(adapter.ErrorBoundary, { wrapper }, slots));
      state.broken = false;
      window.app.innerHTML = await renderToString(makeApp());
      window.served = document.querySelector('p');
      makeApp().mount('#app');
    }, wrapper);
    expect(page.$('p')).to.equal(page.window.served);
    expect([...page.probe.logged, ...warningsOf(page)]).to.eql([]);
    page.window.state.broken = true;
    await page.shows('failed');
  });
});
