import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { APP, code, example, failsUntilMended, messages } from '../support/examples.js';
import { recipesOf, tryAgain } from '../support/examples.js';
import { DEFAULT, LIBRARY, open, openUrl, PROBE, script } from '../support/page.js';
import { serve, uniqueUrl, until } from '../support/page.js';

const recipe = recipesOf('docs/recipes.md');

const vendor = (path) => script(`/test/node_modules/${path}`);

const NEIGHBOUR = '<error-boundary>Fine</error-boundary>';

/** `readUser` throws until a test sets `user`. */
const USER = `<script>readUser = () => window.user ?? boom('no user')</script>`;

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
  ['<user-card></user-card>', 'stencil-errors.js', 'mount-stencil.js', 'user-card'],
  [
    '<button data-controller="user" data-action="user#save"></button>',
    'stimulus-errors.js',
    'mount-stimulus.js',
    '[data-controller]',
  ],
]) {
  recipe([handOver], () => {
    it('catches a failed start and a failed handler, and starts again', async () => {
      const body =
        code['alpine.html'].replace(/<p .*<\/p>/, markup) +
        NEIGHBOUR +
        example(handOver, `mount=${mount}`);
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

/** `readPage` notes each request, and fails for the page `broken`. */
const PAGES = `<script>
  requests = [];
  broken = 2;
  readPage = async (page) => {
    requests.push(page);
    await fetch('/package.json');
    return page === broken ? boom('no page') : 'Page ' + page;
  };
</script>`;

recipe(['pager.js', 'Pager.jsx'], () => {
  const TAG =
    '<error-boundary><output>Page 1</output> <button id="next">Next</button></error-boundary>';

  for (const [host, body] of Object.entries({
    'the tag': TAG + example('pager.js'),
    React: `${APP}${example('Pager.jsx', 'mount=mount-react.jsx')}<script>show()</script>`,
    Vue: APP + example('mount-pager.js'),
  })) {
    it(`asks for the page that failed again, in ${host}`, async () => {
      const page = await open(body + NEIGHBOUR, { head: LIBRARY + PAGES });
      await page.shows('Page 1 Next Fine');
      await page.click(page.$('button'));
      await failsUntilMended(page, () => (page.window.broken = 0), 'Page 2 Next', ' Fine');
      expect([...page.window.requests].filter((each) => each > 1)).to.eql([2, 2, 2]);
    });
  }

  it('does not fail for a page that the visitor has skipped', async () => {
    const page = await open(TAG + example('pager.js'), { head: LIBRARY + PAGES });
    page.$('button').click();
    page.$('button').click();
    await page.shows('Page 3 Next');
    expect(page.caught).to.eql([]);
  });
});

recipe(['caches.jsx', 'SaveButton.jsx'], () => {
  const SERVER = `<script>
    requests = 0;
    readUser = async () => (requests++, window.user ?? boom('no user'));
    save = async () => window.isValid || boom('Too short');
  </script>`;
  const openClient = (head = '') =>
    open(APP + NEIGHBOUR + example('caches.jsx', 'mount=mount-clients.jsx'), {
      head: SERVER + head,
    });

  for (const client of ['TanStack Query', 'SWR', 'Apollo']) {
    for (const [fault, user] of Object.entries({
      'a failed request': null,
      'bad data': { name: null },
    })) {
      it(`makes a new request after ${fault} in ${client}`, async () => {
        const page = await openClient();
        page.window.user = user;
        page.window.showUser(client);
        await failsUntilMended(page, () => (page.window.user = { name: 'Ada' }), 'ADA', ' Fine');
        expect([page.window.requests, page.caught.length]).to.eql([3, 2]);
      });
    }

    it(`keeps the form and its message in ${client}, but not if the rejection is dropped`, async () => {
      const page = await openClient();
      page.window.showForm(client);
      await page.shows('Save Drop Fine');
      page.$('button').click();
      await page.shows('Save Too short Drop Fine');
      page.window.isValid = true;
      page.$('button').click();
      await page.shows('Save Saved Drop Fine');
      expect([page.caught, page.reported]).to.eql([[], []]);
      page.window.isValid = false;
      page.$('#drop').click();
      await page.shows(`${DEFAULT} Fine`);
    });
  }
});

recipe(['guests.jsx', 'define-guest.js'], () => {
  for (const host of ['tag', 'React', 'Vue']) {
    for (const guest of ['React', 'Vue']) {
      it(`catches the renders and handlers of a ${guest} app in a ${host} host`, async () => {
        // Two bundles, so each side has its own copy of the framework.
        const page = await open(
          APP +
            NEIGHBOUR +
            example('define-guest.js', 'mount=mount-host.js') +
            example('guests.jsx', 'globalName=guests'),
          { head: `${USER}<script>running = 0</script>` },
        );
        page.window.show(host, page.window.guests[`mount${guest}`]);
        await showsUserOnceMended(page);
        page.$('team-cart button').click();
        await page.shows(`${DEFAULT} Fine`);
        tryAgain(page);
        await page.shows('Ada Fine');
        expect(messages(page)).to.eql(['no user', 'no user', 'save']);
        expect(page.window.running, 'apps that are mounted').to.equal(1);
      });
    }
  }
});

recipe(['NoteForm.jsx'], () => {
  it('hands a rejected submit over, and keeps the form for another try', async () => {
    const head = `<script>save = async ({ note }) => (readUser().note = note)</script>${USER}`;
    const app = example('NoteForm.jsx', 'mount=mount-formik.jsx');
    const page = await open(APP + NEIGHBOUR + app, { head });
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

recipe(['import-afresh.js', 'LazyPage.jsx'], () => {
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

recipe(['reset-all.js'], () => {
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
    const page = await openFailed(example('reset-all.js'));
    page.run(() => dispatchEvent(new Event('online')));
    await page.shows('A B C');
  });

  it('resets on a link to a fragment', async () => {
    const page = await openFailed(`<a href="#next"></a>${example('reset-all.js')}`);
    page.$('a').click();
    await page.shows('A B C');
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
