/* global React, h, render, boundary, Child, Router, createPortal, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { inEach, openReact, REACT_BUILDS } from './apps.js';

/* Children stay mounted after a handler's error. Whatever follows must go as after a render error. */

/** The manual's recipe for navigation. `log` lists each time that the next page's effect runs. */
function showRoutes({ isNextBroken, failedContent, navigatesItself }) {
  const { Link, Outlet, useLocation, useNavigate } = Router;
  window.log = [];
  function Layout() {
    const props = { resetKeys: [useLocation().key], failedContent };
    return [
      h(Link, { key: 'link', id: 'link', to: '/next' }),
      boundary('a', h(Outlet), { ...props, onReset: () => window.log.push('reset') }),
    ];
  }
  function Home() {
    const navigate = useNavigate();
    const onClick = () => (navigatesItself && navigate('/next'), boom('click'));
    return h('button', { id: 'go', onClick });
  }
  function Next() {
    React.useEffect(() => void window.log.push('mount'), []);
    return isNextBroken ? boom('next') : 'next page';
  }
  const children = [
    { index: true, element: h(Home) },
    { path: 'next', element: h(Next) },
  ];
  const router = Router.createMemoryRouter([{ path: '/', element: h(Layout), children }]);
  // StrictMode would run each effect twice.
  window.createRoot(window.app).render(h(Router.RouterProvider, { router }));
}

/** `show(user)` renders a boundary whose first children throw as they unmount. */
function showBadCleanup(hook, props) {
  function Leaky({ user }) {
    React[hook](() => () => user === 1 && window.isArmed && boom('cleanup'), []);
    React.useEffect(() => failOnRelease(`effect ${user}`), []);
    return h('button', { id: 'go', onClick: () => boom('click') }, `user ${user}`);
  }
  const root = window.createRoot(window.app);
  window.show = (user, resetKeys = [user]) =>
    window.flushSync(() =>
      root.render(['rest', boundary('a', h(Leaky, { user }), { resetKeys, ...props })]),
    );
  window.show(1);
  window.isArmed = true;
}

async function failByClick(page, text = 'a failed') {
  await until(() => page.$('#go'));
  page.$('#go').click();
  await page.shows(text);
}

inEach('React children that stay mounted', REACT_BUILDS, (build, wrapper) => {
  const openApp = (options) => openReact(build, wrapper, options);
  const blamed = (page) => [...page.window.blamed];

  async function openRoutes(options) {
    const page = await openApp({ fixture: 'react-with-libraries.jsx' });
    page.run(showRoutes, options);
    return page;
  }

  for (const failedContent of ['hide', 'keep']) {
    it(`mount the next page once, after onReset, with "${failedContent}"`, async () => {
      const page = await openRoutes({ failedContent });
      await failByClick(page);
      page.$('#link').click();
      await page.shows('next page');
      await until(() => page.window.log.includes('mount'));
      await page.settle();
      expect([...page.window.log]).to.eql(['reset', 'mount']);
    });
  }

  it('mount the next page once if the handler that failed had begun to navigate', async () => {
    const page = await openRoutes({ navigatesItself: true });
    await failByClick(page, 'next page');
    await until(() => page.window.log.includes('mount'));
    await page.settle();
    expect([...page.window.log]).to.eql(['reset', 'mount']);
  });

  it('tell once of a next page that is broken too', async () => {
    const page = await openRoutes({ isNextBroken: true });
    await failByClick(page);
    page.$('#link').click();
    await until(() => blamed(page).length > 1);
    await page.settle();
    expect([page.text, blamed(page)]).to.eql(['a failed', ['a:click', 'a:next']]);
  });

  for (const hook of ['useEffect', 'useLayoutEffect']) {
    it(`tell of a cleanup of ${hook} that throws as the keys change, and come back`, async () => {
      const page = await openApp();
      page.run(showBadCleanup, hook);
      await failByClick(page, 'rest a failed');
      page.window.show(2);
      await until(() => blamed(page).length > 1);
      await page.shows('rest user 2');
      expect(blamed(page)).to.eql(['a:click', 'a:cleanup']);
      expect(page.probe.caught.at(-1).error.message).to.equal('cleanup');
      await failByClick(page, 'rest a failed');
    });
  }

  it('keep the application if a cleanup throws as kept children are retried', async () => {
    const page = await openApp();
    page.run(showBadCleanup, 'useEffect', { failedContent: 'keep' });
    page.window.release();
    await page.shows('rest user 1 a failed');
    page.run(() => (window.failOnRelease = () => {}));
    page.$('#reset-a').click();
    await until(() => blamed(page).length > 1);
    await page.shows('rest user 1');
    expect(blamed(page)).to.eql(['a:effect 1', 'a:cleanup']);
  });

  it('keep the application if a cleanup throws after two resets in one render', async () => {
    const page = await openApp();
    page.run(() => {
      window.ref = React.createRef();
      window.onError = ({ message }) => {
        window.blamed.push(message);
        window.ref.current.resetErrorBoundary();
      };
      function Leaky() {
        React.useEffect(() => {
          if (window.hasRun) return;
          window.hasRun = true;
          failOnRelease('first');
          failOnRelease('second');
          return () => boom('cleanup');
        }, []);
        return h('p', null, 'content');
      }
      const { ref, onError } = window;
      window.createRoot(window.app).render(['rest', boundary('a', h(Leaky), { ref, onError })]);
    });
    await until(() => page.window.hasRun);
    page.window.release();
    await until(() => blamed(page).length > 2);
    await page.shows('rest content');
    expect(blamed(page)).to.eql(['first', 'second', 'cleanup']);
  });

  it('unmount after a second error of their render, and the first stays on show', async () => {
    const page = await openApp();
    const show = (fails) => {
      const button = h('button', { id: 'go', onClick: () => boom('click') });
      const fallbackRender = ({ error, resetErrorBoundary }) =>
        h('button', { id: 'reset', onClick: resetErrorBoundary }, error.message);
      render(boundary('a', [button, h(Child, { fails })], { fallbackRender }));
    };
    page.run(show, false);
    await failByClick(page, 'click');
    page.run(show, true);
    expect([page.text, page.$('#go'), blamed(page)]).to.eql([
      'click',
      null,
      ['a:click', 'a:render'],
    ]);
    page.run(show, false);
    page.$('#reset').click();
    await page.shows('ok');
  });

  it('do not hold up a transition to new keys, whose page then mounts once', async () => {
    const page = await openApp();
    page.run(() => {
      window.log = [];
      const Next = () => (React.useEffect(() => void window.log.push('mount'), []), 'next page');
      const Lazy = React.lazy(() => window.released.then(() => ({ default: Next })));
      function App() {
        const [path, setPath] = React.useState('/');
        window.navigate = () => React.startTransition(() => setPath('/next'));
        const content = path === '/' ? h('button', { id: 'go', onClick: () => boom() }) : h(Lazy);
        return h(
          React.Suspense,
          { fallback: 'loading' },
          boundary('a', content, { resetKeys: [path] }),
        );
      }
      window.createRoot(window.app).render(h(App));
    });
    await failByClick(page);
    page.window.navigate();
    await page.shows('loading');
    page.window.release();
    await page.shows('next page');
    await until(() => page.window.log.includes('mount'));
    await page.settle();
    expect([...page.window.log]).to.eql(['mount']);
  });

  it('mount once for keys that changed while a neighbour was suspended', async () => {
    const page = await openApp();
    page.run(() => {
      window.log = [];
      const Lazy = React.lazy(() => window.released.then(() => ({ default: () => null })));
      function Card({ user }) {
        React.useEffect(() => void window.log.push(user), [user]);
        return h('button', { id: 'go', onClick: () => boom() }, user);
      }
      const root = window.createRoot(window.app);
      const onReset = ({ prev, next }) => window.log.push(`${prev} to ${next}`);
      window.show = (user) => {
        const card = boundary('a', h(Card, { user }), { resetKeys: [user], onReset });
        root.render(h(React.Suspense, { fallback: 'loading' }, card, user > 1 && h(Lazy)));
      };
      window.show(1);
    });
    await failByClick(page);
    page.window.show(2);
    await page.shows('loading');
    page.window.release();
    await page.shows('2');
    await page.settle();
    expect([...page.window.log]).to.eql([1, '1 to 2', 2]);
  });

  for (const isInside of [true, false]) {
    it(`stay hidden while they suspend to a Suspense ${isInside ? 'inside' : 'outside'}, also after a reset`, async () => {
      const page = await openApp();
      page.run((isInside) => {
        const Lazy = React.lazy(() => window.released.then(() => ({ default: () => 'lazy' })));
        const ref = (instance) => void (window.instance ??= instance);
        const wait = (child) => h(React.Suspense, { fallback: h('p', null, 'loading') }, child);
        window.show = (isLazy) => {
          const button = h('button', { id: 'go', onClick: () => boom() }, 'go');
          const modal = createPortal(h('p', null, 'modal'), window.modals);
          const content = h(React.Fragment, null, button, modal, isLazy && h(Lazy));
          render(
            isInside
              ? boundary('a', wait(content), { ref })
              : wait(boundary('a', content, { ref })),
          );
        };
        window.show(false);
      }, isInside);
      await failByClick(page);
      page.window.show(true);
      await page.settle();
      expect(page.text).to.equal(isInside ? 'a failed' : 'loading');
      page.run(() => window.flushSync(window.instance.resetErrorBoundary));
      await page.settle();
      expect(page.text).to.equal('loading');
      page.window.release();
      await page.shows('go lazy modal');
    });
  }

  for (const kind of ['native', "library's"]) {
    it(`unmount if the handler that failed has opened a ${kind} modal dialog`, async () => {
      const page = await openApp();
      page.run((isNative) => {
        const Native = () => {
          React.useEffect(() => document.querySelector('dialog').showModal(), []);
          return h('dialog');
        };
        function Drawn() {
          React.useLayoutEffect(() => {
            document.body.style.pointerEvents = 'none';
            return () => (document.body.style.pointerEvents = '');
          }, []);
          return h('div', { role: 'dialog' }, 'dialog');
        }
        function Card() {
          const [isOpen, setOpen] = React.useState(false);
          const button = h('button', { id: 'go', onClick: () => (setOpen(true), boom()) }, 'go');
          const dialog = isOpen && createPortal(h(isNative ? Native : Drawn), window.modals);
          return h(React.Fragment, null, button, dialog);
        }
        render(boundary('a', h(Card)));
      }, kind === 'native');
      await failByClick(page);
      await until(() => !page.$('#go'));
      await page.click(page.$('#reset-a'));
      await page.shows('go');
    });
  }

  it('come back with their state after a reset in a transition', async () => {
    const page = await openApp();
    page.run(() => {
      const fallbackRender = ({ resetErrorBoundary }) =>
        h('button', { onClick: () => React.startTransition(resetErrorBoundary) }, 'a failed');
      render(
        boundary('a', [h('input', { id: 'go', onClick: () => boom() }), 'form'], {
          fallbackRender,
        }),
      );
    });
    page.$('input').value = 'milk';
    await failByClick(page);
    page.$('button').click();
    await page.shows('form');
    expect(page.$('input').value).to.equal('milk');
  });

  it('come back with the failed boundaries among them reset once, also in a portal', async () => {
    const page = await openApp();
    page.run(() => {
      window.log = [];
      const guarded = (id, ...more) =>
        boundary(id, [h('button', { id, onClick: () => boom(id) }, id), ...more], {
          onReset: () => window.log.push(id),
        });
      const modal = createPortal(guarded('modal'), window.modals);
      render([guarded('outer', guarded('inner'), modal), guarded('neighbour')]);
    });
    for (const id of ['inner', 'modal', 'neighbour', 'outer']) page.$(`#${id}`).click();
    await page.shows('outer failed neighbour failed');
    page.$('#reset-outer').click();
    await page.shows('outer inner neighbour failed modal');
    expect([...page.window.log]).to.eql(['outer', 'inner', 'modal']);
  });

  it('mount the next page once when two failed boundaries have the same keys', async () => {
    const page = await openApp();
    page.run(() => {
      window.log = [];
      const Card = ({ user }) => (React.useEffect(() => void window.log.push(user), [user]), user);
      const button = (id) => h('button', { id, onClick: () => failLater(id) });
      const root = window.createRoot(window.app);
      window.show = (user) => {
        const inner = boundary('b', [button('inner'), h(Card, { user })], { resetKeys: [user] });
        root.render(boundary('a', [button('go'), inner], { resetKeys: [user] }));
      };
      window.show(1);
    });
    await until(() => page.$('#inner'));
    page.$('#inner').click();
    await page.shows('b failed');
    await failByClick(page);
    page.window.show(2);
    await page.shows('2');
    await page.settle();
    expect([...page.window.log]).to.eql([1, 2]);
  });
});
