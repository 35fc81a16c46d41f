/* global React, h, render, boundary, Child, Canvas, createRoot, hydrateRoot, renderToString, flushSync */
import { expect } from '@open-wc/testing';
import { ENGINE } from '../awaits/engine.js';
import { open, script, until } from '../support/page.js';
import { openReact, REACT_BUILDS } from './apps.js';

/** `page(isDirect)` makes a whole page in a boundary: its `<html>`, or a component that renders that. */
function definePage() {
  const html = (...body) =>
    h('html', null, h('head', null, h('title', null, 'Test')), h('body', null, ...body));
  function Content() {
    React.useEffect(() => void (window.isReady = true), []);
    return h('button', { id: 'go', onClick: () => boom() }, 'go');
  }
  const App = () => html(h(Content));
  const fallbackRender = ({ resetErrorBoundary }) =>
    html(h('button', { onClick: resetErrorBoundary }, 'failed'));
  window.page = (isDirect, props) =>
    h(
      window.adapter.ErrorBoundary,
      { fallbackRender, ...props },
      isDirect ? html(h(Content)) : h(App),
    );
}

for (const build of REACT_BUILDS) {
  /** Opens what a server has rendered, and hydrates the document. */
  async function hydrate(isDirect, props) {
    const server = await openReact(build);
    server.run(definePage);
    const markup = server.run((...args) => renderToString(window.page(...args)), isDirect, props);
    const page = await open('', { head: script(`/bundle/react.jsx?${build}`) });
    page.run(definePage);
    page.run(
      (markup, ...args) => {
        const parsed = new DOMParser().parseFromString(markup, 'text/html');
        document.documentElement.replaceWith(parsed.documentElement);
        window.serverButton = document.querySelector('button');
        hydrateRoot(document, window.page(...args));
      },
      markup,
      isDirect,
      props,
    );
    await until(() => page.window.isReady);
    return page;
  }

  async function expectToFailAndReturn(page) {
    await page.shows('go');
    page.$('#go').click();
    await page.shows('failed');
    expect(page.window.getComputedStyle(page.$('html')).display).to.equal('block');
    // Also without the library, WebKit stops drawing once React 18 puts in an <html> with a <title>.
    if (ENGINE !== 'WebKit' || !build.includes('react=18'))
      expect(page.$('html').getClientRects()).to.have.length(1);
    page.$('button').click();
    await page.shows('go');
  }

  describe(`where no element may stand (${build})`, () => {
    it('draws a mesh in react-three-fiber, and catches its render error', async () => {
      const page = await openReact(build, true, {
        fixture: `three-${build.includes('18') ? 18 : 19}.js`,
      });
      const show = (fails) => {
        const nothing = () => {};
        // The scene is what matters here, and a machine for tests may have no WebGL.
        window.gl ??= { render: nothing, setSize: nothing, setPixelRatio: nothing };
        window.Mesh ??= ({ fails }) => (fails ? boom('mesh') : h('mesh', { name: 'mesh' }));
        const fallbackRender = () => h('group', { name: 'fallback' });
        const mesh = boundary('a', h(window.Mesh, { fails }), {
          fallbackRender,
          resetKeys: [fails],
        });
        const onCreated = ({ scene }) => (window.scene = scene);
        const props = { gl: window.gl, frameloop: 'never', style: { height: 100 }, onCreated };
        render(boundary('page', h(Canvas, props, mesh, h('mesh', { name: 'neighbour' }))));
      };
      const names = () =>
        page.window.scene?.children
          .map(({ name }) => name)
          .sort()
          .join();
      page.run(show, false);
      await until(() => names() === 'mesh,neighbour');
      page.run(show, true);
      await until(() => names() === 'fallback,neighbour');
      page.run(show, false);
      await until(() => names() === 'mesh,neighbour');
      expect([...page.window.blamed]).to.eql(['a:mesh']);
    });

    for (const failedContent of ['hide', 'keep']) {
      it(`stands around a component that renders <html>, with "${failedContent}"`, async () => {
        const page = await openReact(build);
        page.run(definePage);
        page.run(
          (failedContent) => createRoot(document).render(window.page(false, { failedContent })),
          failedContent,
        );
        await expectToFailAndReturn(page);
      });
    }

    it('hydrates around <html> without a warning', async () => {
      const page = await hydrate(true);
      expect([page.$('button') === page.window.serverButton, [...page.probe.logged]]).to.eql([
        true,
        [],
      ]);
      await expectToFailAndReturn(page);
    });

    it('names wrapper={false} if the server could not see the <html>, and recovers', async () => {
      const page = await hydrate(false);
      expect(page.probe.logged.join()).to.contain('wrapper={false}');
      await expectToFailAndReturn(page);
      const mended = await hydrate(false, { wrapper: false });
      expect([[...mended.probe.logged], mended.reported]).to.eql([[], []]);
    });

    it('leaves no element in a <select>, a <head> or an <html>, and keeps it below those', async () => {
      const page = await openReact(build);
      page.run(() => {
        const Body = () =>
          h(
            'body',
            null,
            h('select', null, boundary('option', h('option', null, 'one'))),
            boundary('content', h(Child)),
          );
        const head = h('head', null, boundary('title', h('title', null, 'Mine')));
        flushSync(() =>
          createRoot(document).render(h('html', null, head, boundary('body', h(Body)))),
        );
      });
      await until(() => page.$('body > error-boundary #reset-content'));
      expect(page.window.document.querySelectorAll('error-boundary')).to.have.length(1);
      expect([page.window.document.title, page.$('select > option').text]).to.eql(['Mine', 'one']);
    });
  });
}
