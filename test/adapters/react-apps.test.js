/* global React, h, render, boundary, adapter, Child, flushSync, createPortal, createRoot, hydrateRoot, renderToString, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, inEach, openReact, REACT_BUILDS } from './apps.js';

inEach('an ordinary React application', REACT_BUILDS, (build, wrapper) => {
  const openApp = () => openReact(build, wrapper);
  const hasReported = async (page, ...messages) => {
    await until(() => messages.every((message) => page.reported.includes(message)));
    await page.settle();
  };
  const blamed = (page) => [...new Set(page.window.blamed)];

  it("what a flushSync sets off in a neighbour's class or ref is not the handler's", async () => {
    const page = await openApp();
    page.run(() => {
      class Neighbour extends React.Component {
        constructor(props) {
          super(props);
          failLater('constructor');
        }
        state = {};
        attach = (node) => node && (failLater('ref'), this.setState({ node }, this.onSet));
        onSet = () => failLater('callback');
        render() {
          return h('p', { ref: this.attach });
        }
      }
      function App() {
        const [isOpen, setOpen] = React.useState(false);
        function onClick() {
          flushSync(() => setOpen(true));
          renderToString(h('p'));
          failOnRelease('own');
        }
        return [boundary('a', h('button', { onClick })), isOpen && h(Neighbour, { key: 'n' })];
      }
      render(h(App));
    });
    page.$('button').click();
    await hasReported(page, 'constructor', 'ref', 'callback');
    expect(blamed(page)).to.eql([]);
    page.window.release();
    await page.shows('a failed');
  });

  it("what onError and onReset start is nobody's", async () => {
    const page = await openApp();
    page.run(() => {
      const props = (name) => ({
        onError: ({ message }) => {
          window.blamed.push(`${name}:${message}`);
          if (message !== 'logger') failLater('logger');
        },
        onReset: () => failLater('reset'),
      });
      function Handing() {
        const { showBoundary } = adapter.useErrorBoundary();
        return h('button', { id: 'b', onClick: () => showBoundary(new Error('handed')) });
      }
      render(
        boundary('outer', [
          boundary('a', h('button', { id: 'a', onClick: () => boom('throw') }), props('a')),
          boundary('b', h(Handing), { ...props('b'), failedContent: 'keep' }),
        ]),
      );
    });
    for (const id of ['a', 'b']) page.$(`#${id}`).click();
    await page.reports(3);
    page.$('#reset-a').click();
    await expectBlamed(page, 4, ['a:throw', 'b:handed']);
  });

  it("a class finds its lifecycle methods on its prototype, as mobx-react's observer demands", async () => {
    const page = await openApp();
    const seen = page.run(() => {
      const seen = new Set();
      class Card extends React.Component {
        componentDidMount() {
          seen.add(this.componentDidMount === Card.prototype.componentDidMount);
        }
        componentDidUpdate() {}
        render() {
          return null;
        }
      }
      render(boundary('a', h(Card)));
      // A test's spy, or a hot reload, replaces a method after the mount.
      Card.prototype.componentDidUpdate = () => seen.add('replaced');
      render(boundary('a', h(Card)));
      return seen;
    });
    expect([...seen]).to.eql([true, 'replaced']);
  });

  it('keeps typed text beside a menu, in a layout whose body never scrolls', async () => {
    const page = await openApp();
    page.run(() => {
      document.body.style.overflow = 'hidden';
      const menu = h('ul', { role: 'menu' }, h('li', null, 'Home'));
      render(boundary('a', h('main', null, menu, h('input', { onClick: () => boom() }))));
    });
    page.$('input').value = 'milk';
    page.$('input').click();
    await page.shows('a failed');
    page.$('#reset-a').click();
    await page.shows('Home');
    expect(page.$('input').value).to.equal('milk');
  });

  it('passes over noise from a handler or an effect', async () => {
    const page = await openApp();
    page.run(() => {
      const refuse = (message) => Promise.reject(new DOMException(message, 'NotAllowedError'));
      function Player() {
        React.useEffect(() => void refuse('effect'), []);
        return h('button', { onClick: () => refuse('handler') }, 'go');
      }
      render(boundary('a', h(Player)));
    });
    page.$('button').click();
    await hasReported(page, 'effect', 'handler');
    expect([page.text, blamed(page)]).to.eql(['go', []]);
  });

  it("a component's own interval and window listener are its own, and a shared ticker is nobody's", async () => {
    const page = await openApp();
    page.run(() => {
      const ticks = new Set();
      let ticker;
      function onTick(callback) {
        ticks.add(callback);
        ticker ??= setInterval(() => ticks.forEach((tick) => tick()), 5);
      }
      function Clock({ name }) {
        React.useEffect(() => {
          const id = setInterval(() => name === 'interval' && boom(name), 5);
          return () => clearInterval(id);
        }, []);
        const onResize = () => name === 'listener' && boom(name);
        React.useEffect(() => {
          window.addEventListener('resize', onResize);
          return () => window.removeEventListener('resize', onResize);
        }, []);
        React.useEffect(() => onTick(() => name === 'last' && boom(name)), []);
        return h('p', null, name);
      }
      const names = ['first', 'interval', 'listener', 'last'];
      render(names.map((name) => boundary(name, h(Clock, { name }))));
      window.dispatchEvent(new Event('resize'));
    });
    await hasReported(page, 'interval', 'listener', 'last');
    expect(blamed(page)).to.have.members(['interval:interval', 'listener:listener']);
  });

  it("a menu's request outlasts the menu, but not the page or a boundary in the menu", async () => {
    const page = await openApp();
    page.run(() => {
      function Menu({ id, onClose }) {
        const item = h('button', { id, onClick: () => (onClose(), failOnRelease(id)) });
        return createPortal(id === 'guarded' ? boundary('menu', item) : item, window.modals);
      }
      function Page({ id, onLeave }) {
        const [isOpen, setOpen] = React.useState(true);
        const onClose = onLeave ?? (() => setOpen(false));
        return [h('p', { key: 1 }, 'page'), isOpen && h(Menu, { key: 2, id, onClose })];
      }
      function Pages() {
        const [hasLeft, setLeft] = React.useState(false);
        return h(
          'main',
          null,
          hasLeft ? 'next' : h(Page, { id: 'left', onLeave: () => setLeft(true) }),
        );
      }
      render([
        boundary('a', h(Page, { id: 'closed' })),
        boundary('b', h(Pages)),
        boundary('c', h(Page, { id: 'guarded' })),
      ]);
    });
    for (const id of ['closed', 'left', 'guarded']) page.$(`#${id}`).click();
    await until(() => !page.$('button'));
    page.window.release();
    await expectBlamed(page, 3, ['a:closed']);
  });

  it("a request outlasts a library's button that wraps its handler", async () => {
    const page = await openApp();
    page.run(() => {
      const Button = ({ onClick }) => h('button', { onClick: (event) => void onClick(event) });
      function Form() {
        const [isSaving, setSaving] = React.useState(false);
        const onClick = () => (setSaving(true), failOnRelease('save'));
        return isSaving ? 'saving' : h(Button, { onClick });
      }
      render(boundary('a', h(Form)));
    });
    page.$('button').click();
    await page.shows('saving');
    page.window.release();
    await expectBlamed(page, 1, ['a:save']);
  });

  it("a listener that an effect adds to its element is its component's, also in a portal", async () => {
    const page = await openApp();
    page.run(() => {
      const listen = (node) => void node?.addEventListener('click', window.failing);
      window.failing = ({ target }) => boom(target.id);
      const button = (id) => h('button', { id, ref: listen });
      render([
        boundary('outer', [
          boundary('a', button('placed')),
          boundary('b', createPortal(button('portal'), window.modals)),
        ]),
        createPortal(button('page'), window.modals),
      ]);
    });
    for (const id of ['placed', 'portal', 'page']) page.$(`#${id}`).click();
    await expectBlamed(page, 3, ['a:placed', 'b:portal']);
  });

  it('follows effects and handlers below Suspense, memo, forwardRef and a second root', async () => {
    const page = await openApp();
    page.run(() => {
      const Card = ({ name }) => (React.useEffect(() => failLater(name), [name]), name);
      const Lazy = React.lazy(() => window.released.then(() => ({ default: React.memo(Card) })));
      const Field = React.forwardRef((_, ref) =>
        h('button', { ref, id: 'go', onClick: () => failLater('ref') }),
      );
      render([
        boundary('a', h(React.Suspense, { fallback: 'loading' }, h(Lazy, { name: 'inside' }))),
        h(React.Suspense, { key: 's' }, boundary('b', h(Lazy, { name: 'around' }))),
        boundary('c', h(Field)),
        boundary('healthy', 'healthy'),
      ]);
      createRoot(window.modals).render([boundary('d', h(Card, { name: 'root' }))]);
    });
    page.$('#go').click();
    page.window.release();
    await page.shows('a failed b failed c failed healthy d failed');
    expect(blamed(page)).to.have.members(['a:inside', 'b:around', 'c:ref', 'd:root']);
  });

  it("follows a hydrated application, and does not blame a handler for its provider's effect", async () => {
    const page = await openApp();
    page.run(() => {
      const Store = React.createContext();
      function Provider({ children }) {
        const [count, dispatch] = React.useReducer((count) => count + 1, 0);
        React.useEffect(() => void (count && failLater('persist')), [count]);
        return h(Store.Provider, { value: dispatch }, children);
      }
      const Add = () => h('button', { id: 'add', onClick: React.useContext(Store) }, 'add');
      const Card = () => (React.useEffect(() => failLater('card'), []), 'card');
      const app = h(Provider, null, boundary('a', h(Add)), boundary('b', h(Card)));
      window.app.innerHTML = renderToString(app);
      hydrateRoot(window.app, app);
    });
    await page.shows('add b failed');
    page.$('#add').click();
    await expectBlamed(page, 2, ['b:card']);
    expect([...page.probe.logged]).to.eql([]);
  });

  it('a failed boundary that suspends comes back failed, and can be reset', async () => {
    const page = await openApp();
    page.run(() => {
      const Lazy = React.lazy(() => window.released.then(() => ({ default: () => 'lazy' })));
      const button = h('button', { id: 'go', onClick: () => boom() }, 'go');
      window.show = (isLazy) =>
        render(
          h(React.Suspense, { fallback: 'loading' }, boundary('a', button), isLazy && h(Lazy)),
        );
      window.show(false);
    });
    page.$('#go').click();
    await page.shows('a failed');
    page.window.show(true);
    await page.shows('loading');
    page.window.release();
    await page.shows('a failed lazy');
    page.$('#reset-a').click();
    await page.shows('go lazy');
  });

  it("a render error in a flushSync is the neighbour's alone", async () => {
    const page = await openApp();
    page.run(() => {
      function App() {
        const [fails, setFails] = React.useState(false);
        const onClick = () => flushSync(() => setFails(true));
        return [boundary('a', h('button', { onClick }, 'go')), boundary('b', h(Child, { fails }))];
      }
      render(h(App));
    });
    page.$('button').click();
    await page.shows('go b failed');
    expect([...page.window.blamed]).to.eql(['b:render']);
  });

  if (build.includes('18')) return;

  it("a transition that rejects is its handler's, and nobody's outside a boundary", async () => {
    const page = await openApp();
    page.run(() => {
      const onClick = ({ target }) => React.startTransition(async () => boom(await target.id));
      const button = (id) => h('button', { id, key: id, onClick });
      render([boundary('a', button('inside')), boundary('b', 'b'), button('outside')]);
    });
    for (const id of ['inside', 'outside']) page.$(`#${id}`).click();
    await expectBlamed(page, 2, ['a:inside']);
  });

  it("what a form's action starts is its component's", async () => {
    const page = await openApp();
    page.run(() => {
      const form = h('form', { action: () => failLater('action') }, h('button'));
      render(boundary('outer', boundary('a', form)));
    });
    page.$('button').click();
    await expectBlamed(page, 1, ['a:action']);
  });

  it('a page that <Activity> has hidden fails its own boundaries, and not the page on show', async () => {
    const page = await openApp();
    const show = (mode) => {
      window.Card ??= ({ name }) => (React.useEffect(() => failOnRelease(name), []), name);
      const cards = [
        h(window.Card, { name: 'page' }),
        boundary('a', h(window.Card, { name: 'card' })),
      ];
      render(boundary('layout', [h(React.Activity, { mode }, ...cards), 'next page']));
    };
    for (const mode of ['visible', 'hidden']) page.run(show, mode);
    page.window.release();
    await hasReported(page, 'page', 'card');
    expect([page.text, blamed(page)]).to.eql(['next page', ['a:card']]);
  });

  it('follows an effect that first runs when <Activity> shows it', async () => {
    const page = await openApp();
    page.run(() => {
      const Card = () => (React.useEffect(() => failLater('card'), []), h('p'));
      const content = h('main', null, h('div', null, h(Card)));
      window.show = (mode) => render(boundary('a', h(React.Activity, { mode }, content)));
      window.show('hidden');
    });
    await until(() => page.$('p'));
    page.window.show('visible');
    await page.shows('a failed');
  });
});
