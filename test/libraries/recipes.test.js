import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { DEFAULT, LIBRARY, open, openUrl, PROBE, script } from '../support/page.js';
import { serve, uniqueUrl, until } from '../support/page.js';

// Runs the code blocks of docs/recipes.md, which `test/support/manual.mjs` serves.
const blocks = await (await fetch('/manual/')).json();
const code = Object.fromEntries(blocks.filter(([, , page]) => page === 'docs/recipes.md'));

const covered = [];

/** Groups the tests that run the code blocks `names`. */
function recipe(names, tests) {
  covered.push(...names);
  describe(`the recipe ${names.join(' with ')}`, tests);
}

const example = (name, query = '') => script(`/manual/${name}?${query}`);
const vendor = (path) => script(`/test/node_modules/${path}`);

const APP = '<div id="app"></div>';
const NEIGHBOUR = '<error-boundary>Fine</error-boundary>';

/** `readUser` throws until a test sets `user`. */
const USER = `<script>readUser = () => window.user ?? boom('no user')</script>`;

const messages = (page) => Array.from(page.probe.caught, ({ error }) => error.message);
const tryAgain = (page) => page.$('[has-error]').shadowRoot.querySelector('[part=retry]').click();

/** Try again fails anew while the cause remains, and gives `text` once `mend` has run. */
async function failsUntilMended(page, mend, text, beside = '') {
  await page.shows(DEFAULT + beside);
  const failures = page.probe.caught.length;
  tryAgain(page);
  await until(() => page.probe.caught.length > failures);
  await page.settle();
  await page.shows(DEFAULT + beside);
  await mend();
  tryAgain(page);
  await page.shows(text + beside);
}

const showsUserOnceMended = (page, beside = ' Fine') =>
  failsUntilMended(page, () => (page.window.user = { name: 'Ada' }), 'Ada', beside);

/** Opens `body` as a page of `folder`, where a test can serve the files that it asks for. */
async function openIn(folder, body, head = '') {
  const html = `<!doctype html><head>${PROBE}${head}</head><body>${body}</body>`;
  return openUrl(await serve(`${folder}page.html`, html));
}

/** Each makes the request for `url` fail. A redirect to itself ends as a network error. */
const OUTAGES = {
  'a server error': (url) => serve(url, '<p>Sorry</p>', { status: 500 }),
  'a network error': (url) => serve(url, '', { status: 302, location: url }),
};

for (const [markup, handOver, mount, selector] of [
  ['stencil.html', 'stencil-errors.js', 'mount-stencil.js', 'user-card'],
  ['stimulus.html', 'stimulus-errors.js', 'mount-stimulus.js', '[data-controller]'],
]) {
  recipe([markup, handOver], () => {
    it('catches a failed start and a failed handler, and starts again', async () => {
      const body = code[markup] + NEIGHBOUR + example(handOver, `mount=${mount}`);
      const page = await open(body, { head: USER });
      await showsUserOnceMended(page);
      page.$(selector).click();
      await page.shows(`${DEFAULT} Fine`);
      expect(messages(page)).to.eql(['no user', 'no user', 'save']);
      expect(page.probe.logged.length + page.reported.length, 'in the console').to.equal(3);
    });
  });
}

recipe(['alpine.html'], () => {
  it('catches a failed start, and starts again', async () => {
    const body = code['alpine.html'] + NEIGHBOUR + vendor('alpinejs/dist/cdn.min.js');
    const page = await open(body, { head: LIBRARY + USER });
    // The failed `x-data` makes `x-text` fail too, and Alpine throws each from a timer.
    await page.reports(2);
    await showsUserOnceMended(page);
  });
});

recipe(['htmx.html', 'htmx-errors.js'], () => {
  for (const [version, name] of Object.entries({ 'htmx 2': 'htmx2', 'htmx 4': 'htmx.org' })) {
    const openNews = (folder) =>
      openIn(
        folder,
        code['htmx.html'] + NEIGHBOUR,
        example('htmx-errors.js') + vendor(`${name}/dist/htmx.min.js`),
      );

    for (const [outage, fail] of Object.entries(OUTAGES)) {
      it(`catches ${outage} in ${version}, and asks again`, async () => {
        const folder = uniqueUrl('');
        const page = await fail(`${folder}news.html`).then(() => openNews(folder));
        await failsUntilMended(page, () => serve(`${folder}news.html`, 'News'), 'News', ' Fine');
        expect(page.caught).to.eql(['news:manual', 'news:manual']);
      });
    }

    it(`leaves status 422 to ${version}`, async () => {
      const folder = uniqueUrl('');
      await serve(`${folder}news.html`, 'Too short', { status: 422 });
      const page = await openNews(folder);
      // Each version logs or swaps this response, after it has fired its event.
      await until(() => page.probe.logged.length || page.text.includes('Too short'));
      expect(page.caught).to.eql([]);
    });
  }
});

recipe(['turbo-errors.js'], () => {
  for (const [outage, fail] of Object.entries(OUTAGES)) {
    it(`catches ${outage}, and reloads the frame`, async () => {
      const url = await fail(uniqueUrl('news.html'));
      const page = await open(
        `<error-boundary><turbo-frame id="news" src="${url}"></turbo-frame></error-boundary>${NEIGHBOUR}`,
        { head: example('turbo-errors.js') + vendor('@hotwired/turbo/dist/turbo.es2017-umd.js') },
      );
      const mend = () => serve(url, '<turbo-frame id="news">News</turbo-frame>');
      await failsUntilMended(page, mend, 'News', ' Fine');
    });
  }
});

recipe(['QueryPage.jsx'], () => {
  it('catches a failed query, and fetches again', async () => {
    const page = await open(APP + example('QueryPage.jsx', 'mount=mount-query.jsx'), {
      head: USER,
    });
    await showsUserOnceMended(page, '');
  });
});

recipe(['FormikPage.jsx'], () => {
  it('hands a rejected submit over, and keeps the form for another try', async () => {
    const head = `<script>save = async ({ note }) => (readUser().note = note)</script>${USER}`;
    const app = example('FormikPage.jsx', 'mount=mount-react.jsx');
    const page = await open(APP + NEIGHBOUR + app, { head });
    page.window.show();
    await page.shows('Save Fine');
    await page.click(page.$('input'));
    await sendKeys({ type: 'milk' });
    page.$('button').click();
    await page.shows(`Save ${DEFAULT} Fine`);
    expect([messages(page), page.probe.warned.length]).to.eql([['no user'], 0]);
    page.window.user = {};
    tryAgain(page);
    await page.shows('Save Fine');
    page.$('button').click();
    await until(() => page.window.user.note === 'milk');
  });
});

recipe(['import-afresh.js', 'lazy-element.js', 'LazyPage.jsx'], () => {
  const CHART = `
    window.runs = (window.runs ?? 0) + 1;
    export const draw = (element) => (element.textContent = 'Chart');
    export default () => 'Chart';`;

  /** Serves the example beside a chunk that is missing, until `mend` is called. */
  async function openLazy(name, body, query = '') {
    const folder = uniqueUrl('');
    const app = await fetch(`/manual/${name}?external=./sales-chart.js&${query}`);
    const src = await serve(`${folder}app.js`, await app.text());
    const page = await openIn(folder, body + script(src), LIBRARY);
    return [page, () => serve(`${folder}sales-chart.js`, CHART)];
  }

  it("loads an element's module on a reset, and runs it once", async () => {
    const body = '<error-boundary><sales-panel></sales-panel></error-boundary>';
    const [page, mend] = await openLazy('lazy-element.js', body);
    await failsUntilMended(page, mend, 'Chart');
    page.$('error-boundary').insertAdjacentHTML('beforeend', '<sales-panel></sales-panel>');
    await page.shows('Chart Chart');
    expect(page.window.runs).to.equal(1);
  });

  it('loads a React.lazy component on a reset', async () => {
    const [page, mend] = await openLazy('LazyPage.jsx', APP, 'mount=mount-react.jsx');
    page.window.show();
    await failsUntilMended(page, mend, 'Chart');
  });
});

recipe(['reset-all.js', 'reset-online.js', 'reset-navigation.js'], () => {
  const card = (id) =>
    `<error-boundary id="${id}"><button onclick="boom()">${id}</button></error-boundary>`;

  /** A and B have failed, and C has not. */
  async function openFailed(tag) {
    const page = await open(`<main>${card('A')}</main>${card('B')}${card('C')}${tag}`);
    for (const id of 'AB') page.$(`#${id} button`).click();
    await page.shows(`${DEFAULT} ${DEFAULT} C`);
    return page;
  }

  it('resets the failed boundaries of a part of the page, or of all of it', async () => {
    const page = await openFailed(example('reset-all.js', 'globalName=recipe'));
    page.window.recipe.resetAll(page.$('main'));
    await page.shows(`A ${DEFAULT} C`);
    page.window.recipe.resetAll();
    await page.shows('A B C');
    expect(Array.from(page.probe.resets, ({ id }) => id)).to.eql(['A', 'B']);
  });

  it('resets on the online event', async () => {
    const page = await openFailed(example('reset-online.js'));
    page.run(() => dispatchEvent(new Event('online')));
    await page.shows('A B C');
  });

  it('resets on a link to a fragment', async () => {
    const page = await openFailed(`<a href="#next"></a>${example('reset-navigation.js')}`);
    page.$('a').click();
    await page.shows('A B C');
  });
});

recipe(['RouteLayout.jsx'], () => {
  it('shows the fallback for a broken route, and the next route after it', async () => {
    const page = await open(APP + example('RouteLayout.jsx', 'mount=mount-routes.jsx'), {
      head: '',
    });
    await page.shows('Home Broken Welcome');
    page.$('[href="/broken"]').click();
    await page.shows(`Home Broken ${DEFAULT}`);
    page.$('[href="/"]').click();
    await page.shows('Home Broken Welcome');
  });
});

recipe(['toast.html'], () => {
  it('shows the message while the form stays usable', async () => {
    const page = await open(code['toast.html']);
    await page.click(page.$('button'));
    await page.shows('Save Not saved. Dismiss');
    await page.click(page.$('input'));
    await sendKeys({ type: 'milk' });
    await page.click(page.$('[data-boundary-reset]'));
    await page.shows('Save');
    expect(page.$('input').value).to.equal('milk');
  });
});

recipe(['sentry-id.js'], () => {
  const FAILURES = {
    'thrown by a handler': `boom('ours')`,
    'thrown by a timer': `setTimeout(() => boom('ours'))`,
    rejected: `Promise.reject(new Error('ours'))`,
    'handed over': `this.parentNode.showError(new Error('ours'))`,
  };

  // The bundle starts Sentry first, so this package comes before it only by its own script.
  for (const [order, head] of Object.entries({ before: '', after: LIBRARY })) {
    for (const [how, failure] of Object.entries(FAILURES)) {
      it(`shows the id of an error that is ${how}, with Sentry loaded ${order} us`, async () => {
        const page = await open(
          `<error-boundary><button onclick="${failure}"></button></error-boundary>
           ${example('sentry-id.js', 'mount=mount-after-sentry.js')}`,
          { head },
        );
        const { Sentry, sentryEvents } = page.window;
        page.run(() => window.Sentry.captureException(new Error('earlier')));
        page.$('button').click();
        await until(() => sentryEvents.length === 2);
        page.run(() => window.Sentry.captureException(new Error('later')));
        await Sentry.flush();
        const sent = Array.from(sentryEvents, (event) => event.exception.values[0].value);
        expect(sent).to.eql(['earlier', 'ours', 'later']);
        await page.shows(`Failed. Reference: ${sentryEvents[1].event_id}`);
      });
    }
  }
});

describe('the recipes', () => {
  it('each have a check', () => {
    expect(Object.keys(code)).to.have.members(covered);
  });
});
