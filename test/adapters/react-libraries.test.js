/* global React, h, render, boundary, Query, Router, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, inEach, openReact, REACT_BUILDS } from './apps.js';

/** A sidebar in one boundary leads to a page in another, whose loader starts work that fails. */
function showRoutes(way) {
  const { Link, Form, Outlet, useNavigate } = Router;
  function Button() {
    const navigate = useNavigate();
    return h('button', { id: 'go', onClick: () => navigate('/next') }, 'go');
  }
  const ways = {
    link: h(Link, { id: 'go', to: '/next' }, 'go'),
    'throwing link': h(Link, { id: 'go', to: '/next', onClick: () => boom('own') }, 'go'),
    button: h(Button),
    form: h(Form, { action: '/next' }, h('button', { id: 'go' }, 'go')),
  };
  async function loader() {
    failOnRelease('at once');
    await fetch('/package.json');
    failOnRelease('after an await');
  }
  const router = Router.createMemoryRouter([
    {
      path: '/',
      element: [boundary('sidebar', ways[way]), boundary('page', h(Outlet))],
      children: [{ path: 'next', loader, element: h('p', null, 'next page') }],
    },
  ]);
  render(h(Router.RouterProvider, { router }));
}

inEach('React with its usual libraries', REACT_BUILDS, (build, wrapper) => {
  const openApp = () => openReact(build, wrapper, { fixture: 'react-with-libraries.jsx' });

  for (const way of ['link', 'button', 'form']) {
    it(`a router's ${way} is not blamed for the next page's loader`, async () => {
      const page = await openApp();
      page.run(showRoutes, way);
      page.$('#go').click();
      await page.shows('go next page');
      page.window.release();
      await expectBlamed(page, 2, []);
    });
  }

  it("a throw in a link's own handler is the link's", async () => {
    const page = await openApp();
    page.run(showRoutes, 'throwing link');
    page.window.addEventListener('click', (event) => event.preventDefault());
    page.$('#go').click();
    await expectBlamed(page, 1, ['sidebar:own']);
  });

  it('of two readers of one query, only the one whose effect fails is blamed', async () => {
    const page = await openApp();
    page.run(() => {
      const queryFn = () => fetch('/package.json').then((response) => response.json());
      function Reader({ name }) {
        const { data } = Query.useQuery({ queryKey: ['package'], queryFn });
        React.useEffect(() => void (data && name === 'b' && failOnRelease(name)), [data]);
        return h('p', null, data ? name : 'loading');
      }
      const readers = ['a', 'b'].map((name) => boundary(name, h(Reader, { name })));
      render(h(Query.QueryClientProvider, { client: new Query.QueryClient() }, readers));
    });
    await page.shows('a b');
    page.window.release();
    await until(() => page.reported.length);
    await page.shows('a b failed');
    expect([...page.window.blamed]).to.eql(['b:b']);
  });
});
