/* global React, h, render, adapter, boundary, createPortal, request, requests, released */
import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { until } from '../support/page.js';
import { inEach, openReact, REACT_BUILDS } from './apps.js';
import { addRequests, expectRequests, expectText, textOf, tryAgain, type } from './typing.js';

inEach('text that was typed in React', REACT_BUILDS, (build, wrapper) => {
  /** Shows an editor that holds its own text, with `Sender`, which gets that text, and a neighbour. */
  async function openEditor(makeSender, { field = 'textarea', inPortal, ...props } = {}) {
    const page = await openReact(build, wrapper);
    addRequests(page);
    page.run(
      (Sender, field, inPortal, props) => {
        function Editor() {
          const [text, setText] = React.useState('');
          window.setText = setText;
          React.useEffect(() => void request('other effect'), []);
          const onInput = ({ target }) =>
            setText((target.field ?? target).value ?? target.textContent);
          const [tag, type] = field === 'checkbox' ? ['input', field] : [field];
          const input = h(tag, {
            type,
            id: 'field',
            onInput,
            contentEditable: field === 'div' || undefined,
          });
          return [
            h('div', { key: 1 }, inPortal ? createPortal(input, window.modals) : input),
            h(Sender, { key: 2, text }),
          ];
        }
        render([boundary('a', h(Editor), props), boundary('b', h('p', null, 'neighbour'))]);
      },
      page.run(makeSender),
      field,
      inPortal,
      props,
    );
    await until(() => page.window.requests.length);
    await page.settle();
    page.window.isBlocked = true;
    return page;
  }

  const pinging = () =>
    function Sender({ text }) {
      React.useEffect(() => {
        if (!text) return;
        request(`ping ${text}`);
        return () => requests.push(`cleanup ${text}`);
      }, [text]);
      return null;
    };

  const SETTINGS = [
    {},
    { failedContent: 'keep' },
    { field: 'input', inPortal: true },
    { field: 'div' },
    { field: 'open-field' },
    { field: 'closed-field' },
  ];
  for (const settings of shareOf(SETTINGS, wrapper, [true, false])) {
    it(`survives an effect's request, which is repeated after its cleanup: ${JSON.stringify(settings)}`, async () => {
      const page = await openEditor(pinging, settings);
      type(page, 'draft');
      await tryAgain(page);
      await expectRequests(page, ['cleanup draft', 'ping draft']);
      expectText(page, 'draft');
      expect([...page.window.blamed].map((each) => each[0])).to.eql(['a']);
      page.run(() => render(null));
      await expectRequests(page, ['cleanup draft', 'ping draft', 'cleanup draft']);
    });
  }

  const SENDERS = {
    'a layout effect that awaits': () =>
      function Sender({ text }) {
        React.useLayoutEffect(() => {
          if (text) (async () => await request(`ping ${text}`))();
        }, [text]);
        return null;
      },
    componentDidUpdate: () =>
      class extends React.Component {
        componentDidUpdate({ text }) {
          if (text !== this.props.text) request(`ping ${this.props.text}`);
        }
        render = () => null;
      },
    'an effect that hands its error over': () =>
      function Sender({ text }) {
        const { showBoundary } = adapter.useErrorBoundary();
        React.useEffect(() => {
          if (text) request(`ping ${text}`).catch(showBoundary);
        }, [text]);
        return null;
      },
  };
  for (const [name, makeSender] of Object.entries(SENDERS)) {
    it(`survives ${name}, which runs again`, async () => {
      const page = await openEditor(makeSender);
      type(page, 'draft');
      await tryAgain(page);
      await expectRequests(page, ['ping draft']);
      expectText(page, 'draft');
    });
  }

  it("survives a card's load on mount, which loads again", async () => {
    const page = await openEditor(() => {
      function Card() {
        React.useEffect(() => void released.then(() => request('card')), []);
        return null;
      }
      class OldCard extends React.Component {
        componentDidMount() {
          released.then(() => request('card'));
        }
        render = () => null;
      }
      return () => [h(Card, { key: 1 }), h(OldCard, { key: 2 })];
    });
    type(page, 'draft');
    page.window.release();
    await until(
      () =>
        page.window.blamed.length >= 2 &&
        page.window.blamed.length === page.window.requests.filter((name) => name === 'card').length,
    );
    await tryAgain(page);
    await expectRequests(page, ['card', 'card']);
    expectText(page, 'draft');
  });

  it('is kept if it is typed after the error, in children that stay on show', async () => {
    const page = await openEditor(pinging, { failedContent: 'keep' });
    page.window.setText('set');
    await until(() => page.$('#reset-a'));
    type(page, 'draft');
    await until(() => page.window.blamed.length === 2);
    await tryAgain(page);
    await expectRequests(page, ['cleanup draft', 'ping draft']);
    expectText(page, 'draft');
  });

  it('repeats no effect that onReset has made run again', async () => {
    const page = await openEditor(pinging, { onReset: () => page.window.setText('mended') });
    type(page, 'draft');
    await tryAgain(page);
    await expectRequests(page, ['cleanup draft', 'ping mended']);
  });

  it('repeats the effect after a reset in onError, which comes before any fallback', async () => {
    const page = await openEditor(pinging, {
      onError(_, { boundary }) {
        page.window.isBlocked = false;
        boundary.reset();
      },
    });
    page.window.requests.length = 0;
    type(page, 'draft');
    await expectRequests(page, ['ping draft', 'cleanup draft', 'ping draft']);
    expectText(page, 'draft');
  });

  it('mounts afresh if nothing was typed, though a box was ticked', async () => {
    const page = await openEditor(pinging, { field: 'checkbox' });
    const field = page.$('#field');
    field.click();
    await until(() => page.$('#reset-a'));
    expect(field.isConnected).to.equal(false);
    await until(() => page.window.requests.includes('cleanup on'));
    await tryAgain(page);
    await until(() => page.window.requests.length);
    expect([...new Set(page.window.requests)]).to.eql(['other effect']);
  });

  it('is lost to a render error, which repeats nothing', async () => {
    const page = await openEditor(
      () =>
        function Sender({ text }) {
          React.useEffect(() => void (text && request('ping')), [text]);
          if (text === 'bad') throw new Error('render');
          return null;
        },
    );
    type(page, 'draft');
    await until(() => page.$('#reset-a'));
    page.window.setText('bad');
    await until(() => !page.$('#field'));
    await tryAgain(page);
    await until(() => page.window.requests.length);
    expect([...new Set(page.window.requests)]).to.eql(['other effect']);
    expect(textOf(page)).to.equal('');
  });

  it('runs a search again whose text is held above the boundary', async () => {
    const page = await openReact(build, wrapper);
    addRequests(page);
    page.run(() => {
      function Search({ query, onChange }) {
        React.useEffect(() => void request(`search ${query}`), [query]);
        return h('input', { id: 'field', value: query, onChange });
      }
      function App() {
        const [query, setQuery] = React.useState('');
        return boundary(
          'a',
          h(Search, { query, onChange: ({ target }) => setQuery(target.value) }),
        );
      }
      render(h(App));
    });
    page.window.isBlocked = true;
    type(page, 'cats');
    await tryAgain(page);
    await expectRequests(page, ['search cats']);
    expectText(page, 'cats');
  });
});
