/* global h, render, adapter, boundary, Child, createPortal, failLater, blamed, show, renderToString */
import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { script, until } from '../support/page.js';
import { inEach, openReact, openVue, REACT_BUILDS, VUE_BUILDS, warningsOf } from './apps.js';

/** Makes the waits of `auto-retry` a hundred times as short, and lists them in `waits`. */
const hurry = (page) =>
  page.run(() => {
    const { setTimeout } = window;
    window.waits = [];
    window.setTimeout = (callback, delay = 0) => {
      if (delay > 500) window.waits.push(delay);
      return setTimeout(callback, delay / 100);
    };
  });

const setGermanDefault = (page) =>
  page.run(() => window.setDefaultFallback({ message: 'Kaputt.', retry: 'Noch einmal' }));

inEach('recovery in React', REACT_BUILDS, (build, wrapper) => {
  it('retries by itself, and gives the count to the fallback', async () => {
    const page = await openReact(build, wrapper);
    hurry(page);
    page.run(() => {
      window.reasons = [];
      const props = {
        autoRetry: 2,
        fallbackRender: undefined,
        FallbackComponent: ({ retryCount }) => `failed ${retryCount}`,
        onReset: ({ reason }) => window.reasons.push(reason),
      };
      render(boundary('a', h(Child), props));
    });
    await page.shows('failed 2');
    expect([...page.window.reasons]).to.eql(['auto-retry', 'auto-retry']);
    expect(page.window.waits).to.have.length(2);
  });

  it("leaves a handler's error alone, and stops once it has unmounted", async () => {
    const page = await openReact(build, wrapper);
    hurry(page);
    page.run(() => {
      const button = h('button', { id: 'go', onClick: () => failLater('handler') });
      render(boundary('a', button, { autoRetry: true }));
      window.go.click();
    });
    await page.shows('a failed');
    expect(page.window.waits).to.have.length(0);
    await page.run(async () => {
      render(boundary('b', h(Child), { autoRetry: true, onReset: () => blamed.push('reset') }));
      await null;
      render(null);
      await new Promise((resolve) => setTimeout(resolve, 2000));
    });
    expect([...page.window.blamed]).not.to.include('reset');
  });

  it('gives the focus to the children after Try again in a portal', async () => {
    const page = await openReact(build, wrapper);
    page.run(() => {
      const fallbackRender = ({ resetErrorBoundary }) =>
        createPortal(h('button', { id: 'again', onClick: resetErrorBoundary }), window.modals);
      render(boundary('a', [h('input'), h(Child)], { fallbackRender }));
      window.broken = false;
      window.again.focus();
      window.again.click();
    });
    await until(() => page.focused === page.$('input'));
  });

  it("puts React's component stack in the event", async () => {
    const page = await openReact(build, wrapper);
    page.run(() => render(boundary('a', h(Child), { onError: (_, info) => (window.info = info) })));
    const [{ info }] = page.probe.caught;
    expect(info.componentStack).to.equal(page.window.info.componentStack);
    expect(info.componentStack).not.to.include('body\nhtml');
  });
});

for (const build of REACT_BUILDS) {
  describe(`the wrapper in React (${build})`, () => {
    it('gets id, className, style, lang and data-*, and loses them again', async () => {
      const page = await openReact(build);
      const attributes = () =>
        Object.fromEntries(
          Array.from(page.$('error-boundary').attributes, ({ name, value }) => [name, value]),
        );
      page.run(() => {
        const props = { id: 'cart', className: 'wide', style: { color: 'red' }, lang: 'de' };
        render(boundary('a', 'ok', { ...props, 'data-team': 'shop', 'data-open': false }));
      });
      expect(attributes()).to.eql({
        id: 'cart',
        class: 'wide',
        style: 'color: red;',
        lang: 'de',
        'data-team': 'shop',
        'data-open': 'false',
      });
      page.run(() => render(boundary('a', 'ok')));
      expect(Object.values(attributes()).join('')).to.equal('');
      expect(warningsOf(page)).to.eql([]);
    });

    it("shows the page's default fallback after a render error", async () => {
      const page = await openReact(build);
      setGermanDefault(page);
      page.run(() => render(h(adapter.ErrorBoundary, null, h(Child))));
      await page.shows('Kaputt. Noch einmal');
    });
  });
}

/** The least of React's developer tools that makes React hand over its controls. */
const DEVELOPER_TOOLS = `<script>
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: (renderer) => void (window.renderer ??= renderer),
    onCommitFiberRoot: (_, root) => (window.fiberRoot = root),
    onCommitFiberUnmount() {},
  };
</script>`;

inEach("React's developer tools", ['19', ...inFullMatrix('18', 'canary')], (react, wrapper) => {
  it('force an error once, and take it back', async () => {
    const head = DEVELOPER_TOOLS + script(`/bundle/react.jsx?react=${react}&mode=development`);
    const page = await openReact('', wrapper, { head });
    page.run(() => {
      render(boundary('a', h('p', null, 'ok')));
      let catcher = window.fiberRoot.current;
      while (!catcher.type?.getDerivedStateFromError) catcher = catcher.child;
      // As the tools do: true stays in force, and false is given once.
      let forced;
      window.renderer.setErrorHandler((fiber) => {
        if (fiber.stateNode !== catcher.stateNode) return undefined;
        const answer = forced;
        forced ||= undefined;
        return answer;
      });
      window.force = (isOn) => {
        forced = isOn;
        window.renderer.scheduleUpdate(catcher);
      };
    });
    page.window.force(true);
    await page.shows('a failed');
    await page.settle();
    expect(page.window.blamed).to.have.length(1);
    page.window.force(false);
    await page.shows('ok');
    expect(page.window.blamed).to.have.length(1);
  });
});

inEach('recovery in Vue', VUE_BUILDS, (build, wrapper) => {
  it('retries by itself, and gives the count to each kind of fallback', async () => {
    const page = await openVue(build, wrapper);
    hurry(page);
    page.run((wrapper) => {
      const tag = `ErrorBoundary :wrapper="${wrapper}"`;
      show(
        `<${tag} auto-retry="2" @reset="({ reason }) => log(reason)"><Child /><template #fallback="{ retryCount }">slot {{ retryCount }} </template></ErrorBoundary>
        <${tag} auto-retry :fall-back="Counted"><Child /></ErrorBoundary>
        <${tag} :fall-back="Plain"><Child /></ErrorBoundary>
        <${tag} :auto-retry="1"><template #boundary="{ hasError, retryCount }"><p v-if="hasError">both {{ retryCount }}</p><Child v-else /></template></ErrorBoundary>`,
        {
          Counted: { props: ['retryCount'], template: '<p>component {{ retryCount }}</p>' },
          Plain: { template: '<p id="plain">plain</p>' },
        },
      );
    }, wrapper);
    await page.shows('slot 2 component 3 plain both 1');
    expect(page.window.calls.flat().join()).to.equal('auto-retry,auto-retry');
    expect(page.$('#plain').attributes).to.have.length(1);
  });

  it("leaves a handler's error alone", async () => {
    const page = await openVue(build, wrapper);
    hurry(page);
    page.run(() => show(`<Guard name="a" auto-retry><button @click="boom()" /></Guard>`));
    // Vue's development build has set a timer of its own.
    page.window.waits.length = 0;
    page.$('button').click();
    await page.shows('a failed');
    await page.settle();
    expect(page.window.waits).to.have.length(0);
  });

  it('gives the focus to the children after Try again in a Teleport', async () => {
    const page = await openVue(build, wrapper);
    page.run(
      (wrapper) =>
        show(`<ErrorBoundary :wrapper="${wrapper}"><input /><Child /><template #fallback="{ resetErrorBoundary }">
        <Teleport to="#modals"><button @click="resetErrorBoundary" /></Teleport></template></ErrorBoundary>`),
      wrapper,
    );
    await until(() => page.$('button'));
    page.window.state.broken = false;
    page.$('button').focus();
    page.$('button').click();
    await until(() => page.focused === page.$('input'));
  });

  it('tells on-error of an error under renderToString', async () => {
    const page = await openVue(build, wrapper);
    const html = await page.run((wrapper) => {
      const { h, createSSRApp } = window.Vue;
      const Card = { setup: () => boom('card'), render: () => null };
      const guard = (name, stopPropagation) => {
        const onError = ({ message }) => blamed.push(`${name}:${message}`);
        return h(adapter.ErrorBoundary, { wrapper, stopPropagation, onError }, () => h(Card));
      };
      const app = createSSRApp(() => [guard('quiet', true), guard('loud', false), 'rest']);
      app.config.errorHandler = ({ message }) => blamed.push(`app:${message}`);
      return renderToString(app);
    }, wrapper);
    expect(html).to.include('rest');
    expect([...page.window.blamed]).to.eql(['quiet:card', 'loud:card', 'app:card']);
  });
});

for (const build of VUE_BUILDS) {
  it(`Vue shows the page's default fallback after a render error (${build})`, async () => {
    const page = await openVue(build);
    setGermanDefault(page);
    page.run(() => show('<ErrorBoundary><Child /></ErrorBoundary>'));
    await page.shows('Kaputt. Noch einmal');
  });
}

describe('a tag that an adapter cannot drive, as that of an older copy', () => {
  const OLDER = `<script>customElements.define('error-boundary', class extends HTMLElement {});</script>`;

  it('leaves React without a wrapper', async () => {
    const page = await openReact('', true, { head: OLDER + script('/bundle/react.jsx?react=19') });
    page.run(() => render(boundary('a', h(Child))));
    await page.shows('a failed');
    page.window.broken = false;
    page.$('#reset-a').click();
    await page.shows('ok');
  });

  it('leaves Vue without a wrapper', async () => {
    const page = await openVue('', true, {
      head: OLDER + script('/bundle/vue.js?mode=production'),
    });
    page.run(() => show('<Guard name="a"><Child /></Guard>'));
    await page.shows('a failed');
    page.window.state.broken = false;
    page.$('#reset-a').click();
    await page.shows('ok');
  });
});
