/* global React, h, render, boundary, adapter, flushSync, createPortal, createRoot, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { inFullMatrix } from '../support/matrix.js';
import { LIBRARY, script, serve, until } from '../support/page.js';
import { expectBlamed, inEach, openReact, REACT_BUILDS } from './apps.js';

inEach('whose error it is in React', REACT_BUILDS, (build, wrapper) => {
  const openApp = (options) => openReact(build, wrapper, options);
  /** In development, StrictMode runs each effect twice on mount. */
  const runs = build.includes('development') ? 2 : 1;

  for (const hook of ['useEffect', 'useLayoutEffect', 'useInsertionEffect']) {
    it(`${hook}: a timer on mount and a request on an update are the component's`, async () => {
      const page = await openApp();
      const show = (hook, id) => {
        window.Card ??= function Card({ name, id }) {
          React[hook](() => {
            if (name === 'a' || name === 'page') failLater(name);
          }, []);
          React[hook](() => {
            if (name === 'b' && id) fetch('/served/none').then(() => boom(name));
          }, [id]);
          return h('p', null, name);
        };
        const card = (name) => h(window.Card, { key: name, name, id });
        render([...['a', 'b', 'c'].map((name) => boundary(name, card(name))), card('page')]);
      };
      // StrictMode leaves an insertion effect alone.
      const onMount = hook === 'useInsertionEffect' ? 2 : 2 * runs;
      page.run(show, hook, 0);
      await expectBlamed(page, onMount, ['a:a']);
      page.run(show, hook, 1);
      await expectBlamed(page, onMount + 1, ['a:a', 'b:b']);
      await page.shows('a failed b failed c page');
    });
  }

  it("a class's lifecycle is its component's, and a fallback's effect is the next boundary's", async () => {
    const page = await openApp();
    page.run(() => {
      class Card extends React.PureComponent {
        componentDidMount() {
          failLater('class');
        }
        render() {
          return 'card';
        }
      }
      const Fallback = () => (React.useEffect(() => failOnRelease('fallback'), []), 'fallback ');
      const inner = boundary('inner', h(Card), { fallbackRender: () => h(Fallback) });
      render([boundary('outer', inner), boundary('b', 'b')]);
    });
    await page.shows('fallback b');
    await page.reports(runs);
    page.window.release();
    await expectBlamed(page, 2 * runs, ['inner:class', 'outer:fallback']);
  });

  it("an effect's work outlasts a later run of it, but not its component", async () => {
    const page = await openApp();
    const show = (isShown) => {
      window.Card ??= function Card({ name }) {
        const hasStarted = React.useRef(false);
        React.useEffect(() => {
          if (!hasStarted.current) failOnRelease(name);
          hasStarted.current = true;
        });
        return name;
      };
      const card = (name) => h(window.Card, { name });
      render([boundary('a', card('stays')), boundary('b', isShown ? card('leaves') : 'next page')]);
    };
    for (const isShown of [true, true, false]) page.run(show, isShown);
    page.window.release();
    await expectBlamed(page, 2, ['a:stays']);
  });

  it("a handler is its component's under a layout's handler, which is nobody's", async () => {
    const page = await openApp();
    page.run(() => {
      const button = (id, onClick) => boundary(id, h('button', { id, onClick }, id));
      render(
        h(
          'main',
          { onClick: ({ target }) => (target.id === 'fine' ? boom('row') : failLater('layout')) },
          button('throws', () => boom('throw')),
          button('rejects', async () => boom(await 'async')),
          button('later', () => failLater('timer')),
          button('fine', () => {}),
        ),
      );
    });
    for (const id of ['throws', 'rejects', 'later', 'fine']) page.$(`#${id}`).click();
    await until(() => new Set(page.reported).size === 5);
    await page.settle();
    expect([...page.window.blamed]).to.have.members([
      'throws:throw',
      'rejects:async',
      'later:timer',
    ]);
    const { element, source } = page.probe.caught[0].info;
    expect([element.id, source]).to.eql(['throws', 'listener']);
  });

  it('what an onChange starts is its own, and what its render starts is not', async () => {
    const page = await openApp();
    page.run(() => {
      const Results = () => (React.useEffect(() => failLater('results'), []), 'results');
      function Search() {
        const [value, setValue] = React.useState('');
        const onChange = ({ target }) => (setValue(target.value), failOnRelease('change'));
        return [
          boundary('a', h('input', { value, onChange })),
          value && h(Results, { key: 'results' }),
        ];
      }
      render(h(Search));
    });
    page.$('input').focus();
    await sendKeys({ type: 'x' });
    await expectBlamed(page, runs, []);
    page.window.release();
    await expectBlamed(page, runs + 1, ['a:change']);
  });

  it("a handler in a portal is its component's, and never the host's", async () => {
    const page = await openApp();
    page.run(() => {
      function App() {
        const [host, setHost] = React.useState();
        const inHost = (id, onClick) => host && createPortal(h('button', { id, onClick }), host);
        return [
          boundary('host', h('div', { ref: setHost }, 'host')),
          boundary(
            'a',
            inHost('a', () => boom('throw')),
          ),
          boundary(
            'b',
            inHost('b', () => failLater('timer')),
          ),
          boundary(
            'c',
            createPortal(
              h('button', { id: 'c', onClick: async () => boom(await 'modal') }),
              window.modals,
            ),
          ),
          inHost('page', () => boom('page')),
        ];
      }
      render(h(App));
    });
    for (const id of ['a', 'b', 'c', 'page']) page.$(`#${id}`).click();
    await until(() => new Set(page.reported).size === 4);
    await page.settle();
    expect([...page.window.blamed]).to.have.members(['a:throw', 'b:timer', 'c:modal']);
  });

  it("what a handler's flushSync mounts is not the handler's", async () => {
    const page = await openApp();
    page.run(() => {
      function Neighbour({ name }) {
        React.useState(() => failLater('render'));
        React.useEffect(() => failLater(name), []);
        React.useSyncExternalStore(
          React.useCallback(() => (failLater('store'), () => {}), []),
          () => 0,
        );
        return null;
      }
      class Legacy extends React.Component {
        componentDidMount() {
          failLater('class');
        }
        render() {
          return null;
        }
      }
      function App() {
        const [isOpen, setOpen] = React.useState(false);
        function onClick() {
          flushSync(() => setOpen(true));
          failOnRelease('own');
        }
        return h(
          'main',
          null,
          boundary('a', h('button', { onClick }, 'open')),
          boundary('b', isOpen && h(Neighbour, { name: 'inside' })),
          isOpen && h(Neighbour, { name: 'outside' }),
          isOpen && h(Legacy),
        );
      }
      render(h(App));
    });
    page.$('button').click();
    await until(() => new Set(page.reported).size === 5);
    await page.shows('open b failed');
    page.window.release();
    await page.shows('a failed b failed');
    expect([...new Set(page.window.blamed)]).to.eql(['b:inside', 'a:own']);
  });

  it('a request outlasts its button, but not the component that made the handler', async () => {
    const page = await openApp();
    page.run(() => {
      const Button = (props) => h('button', props);
      function Form({ id, onSave }) {
        const [isSaving, setSaving] = React.useState(false);
        const onClick = () => (setSaving(true), onSave?.(), failOnRelease(id));
        return isSaving ? 'saving ' : h(Button, { id, onClick });
      }
      function Pages() {
        const [hasLeft, setLeft] = React.useState(false);
        return hasLeft ? 'next page' : h(Form, { id: 'b', onSave: () => setLeft(true) });
      }
      render([boundary('a', h(Form, { id: 'a' })), boundary('b', h(Pages))]);
    });
    for (const id of ['a', 'b']) page.$(`#${id}`).click();
    await page.shows('saving next page');
    page.window.release();
    await expectBlamed(page, 2, ['a:a']);
  });

  it('a declined error goes outward along the components, and a bare tag in between is nearer', async () => {
    const page = await openApp();
    page.run(() => {
      const button = (id) => h('button', { id, onClick: () => boom(id) });
      const declining = boundary('inner', button('declined'), { shouldCatch: () => false });
      render([
        boundary('outer', createPortal(declining, window.modals)),
        boundary('b', h('error-boundary', { id: 'bare' }, button('tag'))),
      ]);
    });
    for (const id of ['declined', 'tag']) page.$(`#${id}`).click();
    await expectBlamed(page, 2, ['outer:declined']);
    expect(page.$('#bare').hasError).to.equal(true);
  });
});

for (const build of REACT_BUILDS) {
  describe(`following React's components (${build})`, () => {
    it('leaves effects, handlers and stores as they were', async () => {
      const page = await openReact(build);
      const log = page.run(() => {
        const log = [];
        const subscribe = () => (log.push('subscribe'), () => log.push('unsubscribe'));
        window.onClick = function (...args) {
          log.push(`click ${args.length} ${args[0].currentTarget.localName}`);
        };
        function Card({ id }) {
          React.useSyncExternalStore(subscribe, () => 0);
          React.useEffect(() => (log.push(`effect ${id}`), () => log.push(`clean ${id}`)), [id]);
          return h('button', { onClick: window.onClick });
        }
        const root = createRoot(window.app);
        for (const id of [1, 1, 2]) {
          flushSync(() => root.render(boundary('a', h(Card, { id }))));
          document.querySelector('button').click();
        }
        const [, props] = Object.entries(document.querySelector('button')).find(([key]) =>
          key.includes('Props'),
        );
        log.push(props.onClick === window.onClick);
        root.unmount();
        return log;
      });
      const click = 'click 1 button';
      expect([...log]).to.eql([
        'subscribe',
        'effect 1',
        click,
        click,
        'clean 1',
        'effect 2',
        click,
        true,
        'unsubscribe',
        'clean 2',
      ]);
      expect([...page.probe.logged]).to.eql([]);
    });

    it('follows onMouseEnter, and a handler that is replaced while its event is under way', async () => {
      const page = await openReact(build, false);
      page.run(() => {
        function Counter() {
          const [count, setCount] = React.useState(0);
          const onClickCapture = () => flushSync(() => setCount(1));
          return h('button', { onClickCapture, onClick: () => failLater(`count ${count}`) });
        }
        const hover = h('p', { onMouseEnter: () => failLater('enter') });
        render([boundary('a', h(Counter)), boundary('b', hover), h('hr', { key: 'hr' })]);
        const init = { bubbles: true, relatedTarget: document.querySelector('p') };
        document.querySelector('hr').dispatchEvent(new MouseEvent('mouseout', init));
        document.querySelector('button').click();
      });
      await expectBlamed(page, 2, ['a:count 1', 'b:enter']);
    });

    it('works in a root that was mounted before the library loaded', async () => {
      const page = await openReact(build, false, { fixture: 'late-adapter.jsx' });
      await page.run(async () => {
        function Shell({ children }) {
          React.useEffect(() => {}, []);
          return h('main', { onClick() {} }, children);
        }
        render(h(Shell));
        await window.loadAdapter();
        const Card = () => (React.useEffect(() => failLater('effect'), []), null);
        const button = h('button', { onClickCapture: async () => boom(await 'handler') });
        render(h(Shell, null, boundary('a', h(Card)), boundary('b', button)));
        document.querySelector('button').click();
      });
      await expectBlamed(page, 2, ['a:effect', 'b:handler']);
      expect([...page.probe.logged]).to.eql([]);
    });

    it('stacks no wrappers when a second copy loads, and serves the boundaries of both', async () => {
      const head = LIBRARY + script(`/bundle/late-adapter.jsx?${build}`);
      const page = await openReact(build, false, { head });
      const copy = await (await fetch('/bundle/adapter-copy.js?react=page')).text();
      const depths = await page.run(async (copy) => {
        Error.stackTraceLimit = Infinity;
        const depths = { effect: new Set(), handler: new Set() };
        const note = (kind) => void depths[kind].add(new Error().stack.split('\n').length);
        function Card({ name }) {
          React.useLayoutEffect(() => (note('effect'), failOnRelease(name)), []);
          return h('button', { id: name, onClick: () => note('handler') });
        }
        function mount(name) {
          const container = window.app.appendChild(document.createElement('div'));
          flushSync(() => createRoot(container).render(boundary(name, h(Card, { name }))));
          document.getElementById(name).click();
        }
        await window.loadAdapter();
        const first = adapter;
        mount('a');
        new Function(copy)();
        mount('b');
        return [adapter !== first, depths.effect.size, depths.handler.size];
      }, copy);
      expect([...depths]).to.eql([true, 1, 1]);
      page.window.release();
      await expectBlamed(page, 2, ['a:a', 'b:b']);
    });
  });
}

for (const build of ['react=19&mode=development', ...inFullMatrix('react=18&mode=development')]) {
  describe(`a hot reload (${build})`, () => {
    /** React hands the functions of a hot reload to this hook. */
    const HOOK = `<script>window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
      supportsFiber: true,
      inject: (renderer) => ((window.renderer = renderer), 1),
      onCommitFiberRoot: (_, root) => (window.fiberRoot = root),
    }</script>`;

    it('retries a boundary that a render has failed, and leaves a healthy one alone', async () => {
      const head = HOOK + script(`/bundle/react.jsx?${build}`);
      const page = await openReact(build, true, { head });
      page.run(() => {
        window.renderer.setRefreshHandler(() => undefined);
        render([boundary('a', h(window.Child)), boundary('b', h('input'))]);
      });
      await page.shows('a failed');
      const field = page.$('input');
      page.run(() => {
        window.broken = false;
        const edit = { updatedFamilies: new Set(), staleFamilies: new Set() };
        window.renderer.scheduleRefresh(window.fiberRoot, edit);
      });
      await page.shows('ok');
      expect([field.isConnected, [...page.window.blamed]]).to.eql([true, ['a:render']]);
    });
  });
}

describe('beside a copy of version 0.1, which started first', () => {
  it('renders, and catches render errors', async () => {
    const mark = `<script>window[Symbol.for('error-boundary-element.tracking')] = true</script>`;
    const page = await openReact('', true, { head: mark + script('/bundle/react.jsx?react=19') });
    page.run(() => {
      const Card = () => (React.useEffect(() => {}), 'card');
      render([boundary('a', h(window.Child)), boundary('b', h(Card))]);
    });
    await page.shows('a failed card');
  });
});

describe('a React whose insides are not as expected', () => {
  /** Each inside, and what is still caught once React alone calls it by another name. */
  const INSIDES = {
    __CLIENT_INTERNALS_DO_NOT_USE: ['handler'],
    _currentValue: ['handler'],
    lastEffect: ['handler'],
    _reactInternals: ['handler'],
    __reactFiber: ['effect'],
    __reactProps: ['effect'],
    containerInfo: [],
    stateNode: [],
  };

  for (const [inside, caught] of Object.entries(INSIDES)) {
    it(`without ${inside}, misses and blames nobody else`, async () => {
      const source = await (await fetch('/bundle/react.jsx?react=19&mode=development')).text();
      // An unminified bundle names the file before each part.
      const parts = source.split(/^(?= {2}\/\/ \S+\.jsx?$)/m);
      const renamed = parts.map((part) =>
        /^.*node_modules\/react(-dom)?\//.test(part) ? part.replaceAll(inside, 'other') : part,
      );
      expect(renamed.join('')).not.to.equal(source);
      const page = await openReact('', false, {
        head: script(await serve('app.js', renamed.join(''))),
      });
      page.run(() => {
        const Card = () => (React.useEffect(() => failOnRelease('effect'), []), 'card');
        const button = h('button', { onClick: () => failOnRelease('handler') }, 'go');
        const chart = h('svg', null, boundary('chart', h('rect')));
        const app = [
          boundary('effect', h(Card)),
          boundary('handler', button),
          boundary('render', h(window.Child)),
          boundary('healthy', chart),
        ];
        flushSync(() => createRoot(window.app).render(app));
        document.querySelector('button').click();
        window.release();
      });
      await expectBlamed(
        page,
        2,
        ['render', ...caught].map((name) => `${name}:${name}`),
      );
      const shown = (name, text) => (caught.includes(name) ? `${name} failed` : text);
      await page.shows(`${shown('effect', 'card')} ${shown('handler', 'go')} render failed`);
      expect(page.$('svg > rect')).not.to.equal(null);
    });
  }
});
