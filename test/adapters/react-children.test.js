/* global React, h, render, boundary, adapter, Child, createPortal, hydrateRoot, renderToString, failLater, failOnRelease */
import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { until } from '../support/page.js';
import { inEach, openReact, REACT_BUILDS, warningsOf } from './apps.js';

/** A form with state of React's and of the DOM's, whose request fails. */
function showForm(props) {
  window.Form ??= function Form() {
    const [clicks, setClicks] = React.useState(0);
    React.useEffect(() => {
      window.isMounted = true;
      return () => (window.isMounted = false);
    }, []);
    function save() {
      setClicks(clicks + 1);
      fetch('/served/none').then((response) => response.ok || boom('save'));
    }
    return [
      h('input', { key: 'field' }),
      `clicks ${clicks}`,
      h('button', { key: 'save', id: 'save', style: { display: 'flex' }, onClick: save }, 'Save'),
    ];
  };
  render(boundary('a', h(window.Form), props));
}

async function failToSave(page, text = 'a failed') {
  page.$('input').value = 'milk';
  page.$('#save').click();
  await page.shows(text);
}

inEach("a React boundary's children", REACT_BUILDS, (build, wrapper) => {
  const openApp = () => openReact(build, wrapper);

  it('come back with their state after a handler failed, but not after a change of keys', async () => {
    const page = await openApp();
    page.run(showForm, { resetKeys: [1] });
    await failToSave(page);
    expect(page.window.isMounted).to.equal(true);
    page.$('#reset-a').click();
    await page.shows('clicks 1 Save');
    expect([page.$('input').value, page.$('#save').style.display]).to.eql(['milk', 'flex']);
    await failToSave(page);
    page.run(showForm, { resetKeys: [2] });
    await page.shows('clicks 0 Save');
    expect([page.$('input').value, [...page.probe.logged]]).to.eql(['', []]);
  });

  it('stay on show with failedContent="keep", also for an error that they hand over', async () => {
    const page = await openApp();
    page.run(showForm, { failedContent: 'keep' });
    await failToSave(page, 'clicks 1 Save a failed');
    page.$('#reset-a').click();
    await page.shows('clicks 1 Save');
    page.run(() => {
      const Handing = () => ((window.api = adapter.useErrorBoundary()), h(Child));
      window.broken = false;
      window.show = () =>
        render(boundary('a', [h(window.Form), h(Handing)], { failedContent: 'keep' }));
      window.show();
      window.api.showBoundary(new Error('handed'));
    });
    await page.shows('clicks 1 Save ok a failed');
    page.$('#reset-a').click();
    await page.shows('clicks 1 Save ok');
    expect(page.$('input').value).to.equal('milk');
    page.window.broken = true;
    page.window.show();
    await page.shows('a failed');
  });

  it('are hidden in a portal too, and so is what they render in the meantime', async () => {
    const page = await openApp();
    page.run(() => {
      function Modal() {
        const [step, setStep] = React.useState(0);
        window.setStep = setStep;
        const button = h('button', { id: 'go', onClick: () => boom() }, 'go');
        return [
          step > 0 && h('p', { key: 'new' }, 'new'),
          `step ${step}`,
          createPortal(button, window.modals),
        ];
      }
      render(boundary('a', h(Modal)));
    });
    page.$('#go').click();
    await page.shows('a failed');
    page.window.setStep(1);
    await until(() => page.$('p'));
    expect(page.text).to.equal('a failed');
    page.$('#reset-a').click();
    await page.shows('new step 1 go');
    expect(page.$('#go').hasAttribute('style')).to.equal(false);
  });

  it('unmount if their open dialog locks the page', async () => {
    const page = await openApp();
    page.run(() => {
      function Modal() {
        React.useLayoutEffect(() => {
          document.body.style.pointerEvents = 'none';
          return () => (document.body.style.pointerEvents = '');
        }, []);
        return createPortal(
          h('div', { role: 'dialog', id: 'go', onClick: () => boom() }, 'go'),
          window.modals,
        );
      }
      render(boundary('a', h(Modal)));
    });
    page.$('#go').click();
    await page.shows('a failed');
    expect(page.window.document.body.style.pointerEvents).to.equal('');
  });

  it("mount afresh once an effect's work has failed, even behind a handler's error", async () => {
    const page = await openApp();
    page.run(() => {
      function Card() {
        React.useEffect(() => void (window.hasFailed || failOnRelease('effect')), []);
        return [
          h('input', { key: 1 }),
          h('button', { key: 2, id: 'save', onClick: () => failLater('save') }, 'Save'),
        ];
      }
      render(boundary('a', h(Card)));
    });
    await failToSave(page);
    page.window.hasFailed = true;
    page.window.release();
    await until(() => !page.$('input'));
    page.$('#reset-a').click();
    await page.shows('Save');
  });

  it('can take the focus and measure themselves as they appear, and so can a fallback', async () => {
    const page = await openApp();
    const heights = page.run(() => {
      const heights = [];
      function Box({ id }) {
        const box = React.useRef();
        React.useLayoutEffect(() => void heights.push(box.current.offsetHeight), []);
        return h(
          'div',
          { ref: box, style: { height: 40 } },
          h('input'),
          h('input', { id, autoFocus: true }),
        );
      }
      const ref = (window.ref = React.createRef());
      const fallbackRender = () => h(Box, { id: 'fallback' });
      render(boundary('a', [h(Box, { id: 'content' }), h(Child)], { ref, fallbackRender }));
      return heights;
    });
    await page.settle();
    expect(page.focused.id).to.equal('fallback');
    page.window.broken = false;
    page.window.ref.current.resetErrorBoundary();
    await page.shows('ok');
    await page.settle();
    expect(page.focused.id).to.equal('content');
    expect([...new Set(heights)]).to.eql([40]);
  });

  it('leave the fallback on show while a reset in a transition waits for them', async () => {
    const page = await openApp();
    page.run(() => {
      const Lazy = React.lazy(() => {
        window.isLoading = true;
        return window.released.then(() => ({ default: () => 'ready' }));
      });
      const Content = () => (window.broken ? boom() : h(Lazy));
      const fallbackRender = ({ resetErrorBoundary }) =>
        h('button', { onClick: () => React.startTransition(resetErrorBoundary) }, 'again');
      render(
        h(React.Suspense, { fallback: 'loading' }, boundary('a', h(Content), { fallbackRender })),
      );
    });
    await page.shows('again');
    page.window.broken = false;
    page.$('button').click();
    await until(() => page.window.isLoading);
    await page.settle();
    expect(page.text).to.equal('again');
    page.window.release();
    await page.shows('ready');
  });

  it('pass on what Next.js throws for redirect() and notFound()', async () => {
    const page = await openApp();
    page.run(() => {
      const redirect = () => {
        throw Object.assign(new Error('redirect'), { digest: 'NEXT_REDIRECT;push;/;307;' });
      };
      const button = h('button', { onClick: redirect }, 'go');
      render([
        h(
          window.original.ErrorBoundary,
          { key: 'router', fallback: 'router' },
          boundary('a', h(redirect)),
        ),
        boundary('b', button),
      ]);
    });
    page.$('button').click();
    await page.settle();
    expect([page.text, [...page.window.blamed]]).to.eql(['router go', []]);
    expect(page.reported).to.contain('redirect');
  });
});

for (const build of REACT_BUILDS) {
  describe(`a React boundary (${build})`, () => {
    it('is drawn inside <svg>, mounts once there, and catches', async () => {
      const page = await openReact(build);
      const show = (fails) => {
        window.Bar ??= function Bar({ fails }) {
          React.useLayoutEffect(() => void (window.drawn ??= new Set()).add(window.bar), []);
          return fails ? boom() : h('rect', { id: 'bar', width: 30, height: 10 });
        };
        const fallbackRender = () => h('text', null, 'no chart');
        const html = h('foreignObject', null, boundary('b', 'html'));
        render(
          h(
            'svg',
            null,
            h('g', null, boundary('a', h(window.Bar, { fails }), { fallbackRender })),
            html,
          ),
        );
      };
      page.run(show, false);
      expect([page.$('g > rect').getBoundingClientRect().width, page.window.drawn.size]).to.eql([
        30, 1,
      ]);
      expect(page.$('foreignObject > error-boundary').hasError).to.equal(false);
      page.run(show, true);
      await page.shows('no chart html');
      expect(page.$('g').innerHTML).to.equal('<text>no chart</text>');
    });

    it("hydrates a server's <svg> without a warning, and then draws it", async () => {
      const page = await openReact(build);
      page.run(() => {
        const app = h('svg', null, boundary('a', h('rect', { width: 30, height: 10 })));
        window.app.innerHTML = renderToString(app);
        hydrateRoot(window.app, app);
      });
      await until(() => page.$('svg > rect'));
      expect([[...page.probe.logged], page.reported]).to.eql([[], []]);
    });

    it('does without its wrapper in another window, where the tag is not defined', async () => {
      const page = await openReact(build);
      const body = page.run(() => {
        const { body } = window.modals.appendChild(
          document.createElement('iframe'),
        ).contentDocument;
        render(createPortal(boundary('a', h(Child)), body));
        return body;
      });
      await until(() => body.innerHTML === '<button id="reset-a">a failed</button>');
    });

    it('puts no node around a row or its fallback with wrapper={false}', async () => {
      const page = await openReact(build, false);
      const show = (key) => {
        const row = (...cells) => h('tr', null, h('td', null, ...cells));
        const rows = [false, window.broken].map((fails, index) =>
          boundary(index, row(h(Child, { fails })), {
            fallbackRender: () => row('failed'),
            resetKeys: [key],
          }),
        );
        render(h('table', null, h('tbody', null, rows)));
      };
      page.run(show, 1);
      expect(page.$('tbody').innerHTML).to.equal('<tr><td>ok</td></tr><tr><td>failed</td></tr>');
      expect(page.probe.caught.map(({ error }) => error.message).join()).to.equal('render');
      page.window.broken = false;
      page.run(show, 2);
      expect(page.$('tbody').innerHTML).to.equal('<tr><td>ok</td></tr><tr><td>ok</td></tr>');
    });

    it('stops resets that keep failing with wrapper={false} too', async () => {
      const page = await openReact(build, false);
      page.run(() => {
        // The limit counts the resets of one second, and a busy machine may not get that far.
        performance.now = () => 0;
        const ref = React.createRef();
        const onError = () => setTimeout(() => ref.current.resetErrorBoundary());
        const Failing = () => (React.useLayoutEffect(() => boom()), null);
        render(boundary('a', h(Failing), { ref, onError }));
      });
      await until(() => warningsOf(page).length);
      expect([page.text, warningsOf(page)[0]]).to.satisfy(
        ([text, warning]) => text === 'a failed' && warning.includes('resets failed'),
      );
    });

    it('warns once of failedContent="disconnect", and hides', async () => {
      const page = await openReact(build);
      page.run(showForm, { failedContent: 'disconnect' });
      await failToSave(page);
      expect(page.$('input').value).to.equal('milk');
      expect(warningsOf(page)).to.eql([
        '<error-boundary>: failedContent is "disconnect", but an adapter takes only "hide" or "keep".',
      ]);
    });

    it('moves the focus to the fallback after a handler failed, and back to where it was', async () => {
      const page = await openReact(build);
      page.run(showForm);
      await page.click(page.$('#save'));
      page.$('#save').focus();
      await until(() => page.focused.id === 'reset-a');
      await sendKeys({ press: 'Enter' });
      await until(() => page.focused.id === 'save');
    });
  });
}
