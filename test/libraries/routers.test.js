import { expect } from '@open-wc/testing';
import { APP, example, failsUntilMended, messages } from '../support/examples.js';
import { recipesOf, tryAgain } from '../support/examples.js';
import { inFullMatrix } from '../support/matrix.js';
import { DEFAULT, open, openUrl, PROBE, serve, uniqueUrl, until } from '../support/page.js';

const recipe = recipesOf('docs/routers.md');

const REACT = 'router.jsx?mount=mount-react-router.jsx&format=esm';
const VUE = 'RouteBoundary.vue?mount=mount-vue-router.js&format=esm';
const REPORT = `export const Component = () => 'Report'; export default { render: Component };`;
const FAILED = `${DEFAULT} Menu`;

/** A site with the app `bundle`. Its orders and its report's chunk are missing at first. */
async function createSite(bundle, setUp = '') {
  const folder = uniqueUrl('');
  const app = await (await fetch(`/manual/${bundle}`)).text();
  const site = {
    serve: (name, ...rest) => serve(folder + name, ...rest),
    serveOrders: (orders = { items: [1, 2] }) => site.serve('orders.json', JSON.stringify(orders)),
    /** Each build has file names of its own, and each route gives the same page. */
    async deploy(build) {
      const src = await site.serve(`app-${build}.js`, app);
      const html = `<!doctype html><head>${PROBE}<script>
        folder = '${folder}'; chunk = 'report-${build}.js'; requests = 0; ${setUp}
        frameElement.loads = (frameElement.loads ?? 0) + 1;
        addEventListener('beforeunload', () => (window.isLeaving = true));
      </script></head><body>${APP}<script type="module" src="${src}"></script></body>`;
      const headers = { 'content-type': 'text/html' };
      await Promise.all(
        ['home', 'orders', 'report'].map((route) => site.serve(route, html, headers)),
      );
    },
    async open(route = 'home') {
      const page = await openUrl(folder + route);
      if (route === 'home') await page.shows('Home Menu');
      return page;
    },
  };
  await site.deploy(1);
  return site;
}

const go = (page, route) => page.$(`#${route}`).click();
const routeOf = (page) => page.window.location.pathname.split('/').pop();

/** Waits until the page has loaded `count` times, shows `text`, and is not about to load again. */
async function staysAfterLoads(page, count, text) {
  await until(() => page.frame.loads >= count && page.window.document.readyState === 'complete');
  await page.shows(text);
  await page.settle();
  await page.window.fetch('/package.json');
  expect([page.frame.loads, page.window.isLeaving, page.text]).to.eql([count, undefined, text]);
}

function testRouter(bundle) {
  for (const [when, start] of Object.entries({ 'a link': 'home', 'the first load': 'orders' })) {
    it(`shows the failed request of ${when}, and completes the navigation`, async () => {
      const site = await createSite(bundle);
      const page = await site.open(start);
      if (start === 'home') go(page, 'orders');
      await failsUntilMended(page, site.serveOrders, '2 orders', ' Menu');
      expect(messages(page)).to.eql(['HTTP 404', 'HTTP 404']);
      expect([routeOf(page), page.window.requests, page.frame.loads]).to.eql(['orders', 3, 1]);
    });
  }

  it('clears the error on a link back to the page before', async () => {
    const page = await (await createSite(bundle)).open();
    go(page, 'orders');
    await page.shows(FAILED);
    go(page, 'home');
    await page.shows('Home Menu');
    expect([page.window.requests, page.caught.length]).to.eql([1, 1]);
  });

  it("keeps typed text over a handler's error", async () => {
    const page = await (await createSite(bundle)).open();
    page.$('input').value = 'milk';
    page.$('button').click();
    await page.shows(FAILED);
    tryAgain(page);
    await page.shows('Home Menu');
    expect(page.$('input').value).to.equal('milk');
  });

  it('reloads once for each deploy, and arrives at the new page', async () => {
    const site = await createSite(bundle);
    const page = await site.open();
    await site.deploy(2);
    await site.serve('report-2.js', REPORT);
    go(page, 'report');
    await staysAfterLoads(page, 2, 'Report Menu');
    expect(routeOf(page)).to.equal('report');

    page.window.location.assign(`${page.window.folder}home`);
    await staysAfterLoads(page, 3, 'Home Menu');
    await site.deploy(3);
    await site.serve('report-3.js', REPORT);
    // Many hosts answer with the app's page for a file that they do not have.
    await site.serve('report-2.js', '<!doctype html>', { 'content-type': 'text/html' });
    go(page, 'report');
    await staysAfterLoads(page, 4, 'Report Menu');
  });

  it('does not loop for a chunk that stays missing, and loads it on Try again', async () => {
    const site = await createSite(bundle);
    const page = await site.open();
    go(page, 'report');
    await staysAfterLoads(page, 2, FAILED);
    tryAgain(page);
    await staysAfterLoads(page, 3, FAILED);
    await site.serve('report-1.js', REPORT);
    tryAgain(page);
    await staysAfterLoads(page, 4, 'Report Menu');
  });

  it('does not reload for an automatic retry', async () => {
    const page = await (await createSite(bundle)).open();
    go(page, 'report');
    await staysAfterLoads(page, 2, FAILED);
    page.$('error-boundary').autoRetry = 1;
    await until(() => page.frame.loads > 2 || page.probe?.caught.length === 2);
    await staysAfterLoads(page, 2, FAILED);
  });

  it('does not reload by itself where it cannot remember that it did', async () => {
    const page = await (
      await createSite(bundle, `Storage.prototype.setItem = () => boom('full')`)
    ).open();
    go(page, 'report');
    await staysAfterLoads(page, 1, FAILED);
  });
}

recipe(['View.jsx', 'router.jsx', 'chunks.js'], () => {
  for (const variant of ['react=19', ...inFullMatrix('react=18', 'mode=development')]) {
    describe(variant, () => {
      testRouter(`${REACT}&${variant}`);

      it('loads again for a page that could not render its data', async () => {
        const site = await createSite(`${REACT}&${variant}`);
        await site.serveOrders({});
        const page = await site.open('orders');
        await failsUntilMended(page, site.serveOrders, '2 orders', ' Menu');
        expect([page.window.requests, page.caught.length]).to.eql([3, 2]);
      });
    });
  }

  it('needs only keys where there are no loaders', async () => {
    const page = await open(APP + example('mount-routes.jsx'), { head: '' });
    await page.shows('Home Broken Welcome');
    page.$('[href="/broken"]').click();
    await page.shows(`Home Broken ${DEFAULT}`);
    page.$('[href="/"]').click();
    await page.shows('Home Broken Welcome');
  });
});

recipe(['RouteBoundary.vue', 'chunks.js'], () => {
  testRouter(VUE);

  it('does not fail for a navigation that another has overtaken', async () => {
    const page = await (await createSite(VUE, `title = 'Other'`)).open();
    let release;
    page.window.gate = new Promise((resolve) => (release = resolve));
    const overtaken = page.window.router.push('/orders').catch(({ message }) => message);
    await until(() => page.window.requests);
    go(page, 'broken');
    await page.shows('Other Menu');
    release();
    expect([await overtaken, page.caught]).to.eql(['HTTP 404', []]);
  });
});

recipe(['KeptPages.vue'], () => {
  async function openKept() {
    const site = await createSite(VUE, 'keepsPages = true');
    const page = await site.open();
    page.$('input').value = 'milk';
    return [page, site];
  }

  async function expectKept(page) {
    go(page, 'home');
    await page.shows('Home Menu');
    expect(page.$('input').value).to.equal('milk');
  }

  it('keeps the other pages over a failed render, Try again and a failed handler', async () => {
    const [page] = await openKept();
    go(page, 'broken');
    await failsUntilMended(page, () => (page.window.title = 'Mended'), 'Mended', ' Menu');
    page.$('button').click();
    await page.shows(FAILED);
    await expectKept(page);
  });

  it('mounts a failed page afresh when the visitor returns', async () => {
    const [page] = await openKept();
    go(page, 'broken');
    await page.shows(FAILED);
    await expectKept(page);
    page.window.title = 'Mended';
    go(page, 'broken');
    await page.shows('Mended Menu');
    await expectKept(page);
  });

  it('keeps the pages over a failed navigation', async () => {
    const [page, site] = await openKept();
    go(page, 'orders');
    await page.shows(`Home ${FAILED}`);
    await site.serveOrders();
    tryAgain(page);
    await page.shows('2 orders Menu');
    await expectKept(page);
  });
});
