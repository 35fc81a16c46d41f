/* global React, h, render, adapter, Child, createPortal, hydrateRoot, renderToString */
import { expect } from '@open-wc/testing';
import { DEFAULT, open, script, until } from '../support/page.js';
import { REACT_BUILDS } from './apps.js';

for (const query of REACT_BUILDS) {
  const isProduction = !query.includes('development');

  /** Opens a page where `calls` records `onError` and `onReset` for `spy` props. */
  const openApp = (body = '') =>
    open(
      `<div id="app"></div>${body}<script>
        window.calls = [];
        window.spy = { onError: (error) => calls.push(error?.message), onReset: (details) => calls.push(details.reason) };
        customElements.define('x-bad', class extends HTMLElement { connectedCallback() { if (broken) boom('connect'); } });
      </script>`,
      { head: script(`/bundle/react.jsx?${query}`) },
    );

  describe(`the React adapter (${query})`, () => {
    it('does just what react-error-boundary does, step by step', async () => {
      const logs = [];
      for (const name of ['original', 'adapter']) {
        const page = await openApp();
        logs.push(
          await page.run(async (name) => {
            const {
              ErrorBoundary,
              ErrorBoundaryContext,
              useErrorBoundary,
              withErrorBoundary,
              getErrorMessage,
            } = window[name];
            const lines = [];
            const log = (...values) => lines.push(JSON.stringify(values));
            const ref = React.createRef();
            let api;
            function Counter() {
              const [id] = React.useState(() => window.mounts);
              api = useErrorBoundary();
              return `${id} ${React.useContext(ErrorBoundaryContext).didCatch}`;
            }
            function Fallback({ error }) {
              api = useErrorBoundary();
              return `failed ${getErrorMessage(error)} ${api.error === error}`;
            }
            const props = {
              ref,
              onError: (error, info) =>
                log('error', getErrorMessage(error), typeof info.componentStack),
              onReset: (details) => log('reset', Object.entries(details).sort()),
              FallbackComponent: Fallback,
            };
            const step = async (fails, extra, act) => {
              window.mounts = lines.length;
              render(h(ErrorBoundary, { ...props, ...extra }, h(Counter), h(Child, { fails })));
              log(window.app.textContent);
              if (!act) return;
              const before = window.app.textContent;
              act();
              while (window.app.textContent === before)
                await new Promise((resolve) => setTimeout(resolve));
              log(window.app.textContent);
            };
            await step(true);
            await step(false);
            await step(false, { resetKeys: [1] });
            await step(true, { resetKeys: [2] });
            await step(true, { resetKeys: [3] });
            await step(false, { resetKeys: [3] }, () => ref.current.resetErrorBoundary('a', 1));
            await step(false, { resetKeys: [3] }, () => api.showBoundary('text'));
            await step(false, { resetKeys: [3], FallbackComponent: undefined, fallback: null });
            await step(false, { resetKeys: [3], fallbackRender: ({ error }) => `render ${error}` });
            await step(false, { resetKeys: [3] }, () => api.resetBoundary());
            const Input = React.forwardRef((own, inputRef) =>
              h('input', { ...own, ref: inputRef }),
            );
            Input.displayName = 'Input';
            const Safe = withErrorBoundary(Input, { fallback: null });
            render(h(Safe, { ref, name: 'mine' }));
            log(
              Safe.displayName,
              ref.current.name,
              [null, 1, {}, { message: 'm' }].map(getErrorMessage),
            );
            return lines.join('\n');
          }, name),
        );
      }
      expect(logs[0]).to.contain('failed render true');
      expect(logs[1]).to.equal(logs[0]);
    });

    it('agrees with the element, and shows its default', async () => {
      const page = await openApp();
      page.run(() => {
        const onError = (error, info) => window.calls.push(/\bat |@/.test(info.componentStack));
        render(h(adapter.ErrorBoundary, { ...window.spy, onError }, h(Child)));
      });
      const element = page.$('error-boundary');
      expect(element.error.message).to.equal('render');
      await page.shows(DEFAULT);
      page.window.broken = false;
      element.reset();
      await page.shows('ok');
      expect(page.$('error-boundary')).to.equal(element);
      expect([...page.window.calls]).to.eql([true, 'imperative-api']);
      if (isProduction) expect(page.probe.logged).to.have.length(1);
    });

    it('catches a throwing onClick, unless shouldCatch says no', async () => {
      const page = await openApp();
      const show = (catches) => {
        const shouldCatch = (error, { source }) => catches || source !== 'listener';
        render(
          h(
            adapter.ErrorBoundary,
            { ...window.spy, shouldCatch, fallback: 'failed' },
            h('button', { onClick: () => boom() }, 'go'),
          ),
        );
      };
      page.run(show, false);
      page.$('button').click();
      await page.settle();
      expect(page.text).to.equal('go');
      page.run(show, true);
      await page.click(page.$('button'));
      await page.shows('failed');
      expect([...page.window.calls]).to.eql(['boom']);
    });

    it('misses no child that fails during the first mount', async () => {
      const page = await openApp();
      page.run(() =>
        render(
          h(adapter.ErrorBoundary, { ...window.spy, fallback: 'failed' }, h('x-bad'), h('x-bad')),
        ),
      );
      await page.shows('failed');
      expect([...page.window.calls]).to.eql(['connect', 'connect']);
    });

    for (const [name, child] of [
      ['render', 'Child'],
      ['connect', "'x-bad'"],
    ]) {
      it(`passes an unwanted ${name} error of the first mount outward`, async () => {
        const page = await openApp();
        page.run(`() => render(h(adapter.ErrorBoundary, { ...spy, fallback: 'outer' },
          h(adapter.ErrorBoundary, { shouldCatch: () => false, fallback: 'inner', onError: () => calls.push('inner') }, h(${child}))))`);
        await page.shows('outer');
        expect([...page.window.calls]).to.eql([name]);
      });
    }

    it('gives an error in a fallback to the next boundary out, and no other', async () => {
      const page = await openApp();
      const show = (inner) =>
        render(
          h(
            adapter.ErrorBoundary,
            { ...window.spy, fallback: 'outer' },
            h(adapter.ErrorBoundary, { fallback: inner ?? h(Child) }, h(Child)),
          ),
        );
      page.run(show, 'inner');
      await page.shows('inner');
      page.run(show);
      await page.shows('outer');
      expect([...page.window.calls]).to.eql(['render']);
    });

    it('takes errors from useErrorHandler, also out of a portal', async () => {
      const page = await openApp('<div id="portal"></div>');
      page.run(() => {
        function Modal() {
          window.handOver = adapter.useErrorHandler();
          return createPortal('modal', window.portal);
        }
        const Given = () => void adapter.useErrorHandler(new Error('given'));
        render(
          [Modal, Given].map((type, key) =>
            h(adapter.ErrorBoundary, { ...window.spy, key, fallback: key }, h(type)),
          ),
        );
      });
      await page.shows('1 modal');
      page.run(() => window.handOver(new Error('handed')));
      await page.shows('0 1');
      expect([...page.window.calls]).to.eql(['given', 'handed']);
    });

    it('moves the focus to the fallback after a render error, and back', async () => {
      const page = await openApp();
      const show = () => {
        const fallbackRender = ({ resetErrorBoundary }) =>
          h('button', { onClick: resetErrorBoundary }, 'again');
        render(h(adapter.ErrorBoundary, { fallbackRender }, h('input'), h(Child)));
      };
      page.window.broken = false;
      page.run(show);
      page.$('input').focus();
      page.window.broken = true;
      page.run(show);
      await until(() => page.focused === page.$('button'));
      page.window.broken = false;
      page.$('button').click();
      await until(() => page.focused === page.$('input'));
    });

    it('passes stopPropagation and catchResources to the element', async () => {
      const page = await openApp();
      page.run(() =>
        render(
          h(
            adapter.ErrorBoundary,
            { ...window.spy, stopPropagation: true, catchResources: 'img', fallback: 'failed' },
            h('img', { src: '/served/none' }),
          ),
        ),
      );
      await page.shows('failed');
      expect(page.$('error-boundary').stopPropagation).to.equal(true);
    });

    it('hydrates what the server rendered without a warning', async () => {
      const page = await openApp();
      await page.run(
        () =>
          new Promise((resolve) => {
            function Content() {
              React.useEffect(() => resolve(), []);
              return h('button', { onClick: () => boom() }, 'go');
            }
            const app = h(
              adapter.ErrorBoundary,
              { fallback: 'failed', stopPropagation: true },
              h(Content),
            );
            window.app.innerHTML = renderToString(app);
            window.serverButton = window.app.querySelector('button');
            hydrateRoot(window.app, app);
          }),
      );
      expect([page.$('button'), page.probe.logged.length, page.reported]).to.eql([
        page.window.serverButton,
        0,
        [],
      ]);
      page.$('button').click();
      await page.shows('failed');
    });

    if (query.includes('19')) {
      it('catches errors from Actions and useTransition', async () => {
        const page = await openApp();
        page.run(() => {
          const fail = (message) => async () => boom(await message);
          const Form = () => h('form', { action: fail('action') });
          function Transition() {
            const [, start] = React.useTransition();
            return h('button', { onClick: () => start(fail('transition')) });
          }
          render(
            [Form, Transition].map((type, key) =>
              h(adapter.ErrorBoundary, { ...window.spy, key, fallback: key }, h(type)),
            ),
          );
        });
        page.$('form').requestSubmit();
        await page.shows('0');
        page.$('button').click();
        await page.shows('0 1');
        expect([...page.window.calls]).to.eql(['action', 'transition']);
      });
    }
  });
}
