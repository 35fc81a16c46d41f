import { expect } from '@open-wc/testing';
import { openReact, openVue } from '../adapters/apps.js';
import { DEFAULT, LIBRARY, open, script, serve, until } from '../support/page.js';

/* A cancelled request or a dismissed dialog is an answer rather than a failure, so the content stays. */

const BOUNDARIES = `<error-boundary id="all" catch-all><error-boundary id="a">
  <button id="go">content</button><div id="more"></div>
</error-boundary></error-boundary>`;

/** Each opens a page whose button `go` awaits `window.act()` in a boundary. `scripts` load first. */
const HOSTS = {
  'plain HTML': (scripts = '') =>
    open(
      `${BOUNDARIES}<script>go.addEventListener('click', async () => { await act(); })</script>`,
      { head: LIBRARY + scripts },
    ),
  async React(scripts = '') {
    const head = script('/bundle/react.jsx?react=19') + scripts;
    const page = await openReact('', true, { head });
    page.run(() => {
      const { h, boundary, render } = window;
      const onClick = async () => void (await window.act());
      const Card = () =>
        h('div', null, h('button', { id: 'go', onClick }, 'content'), h('div', { id: 'more' }));
      render(boundary('a', h(Card)));
    });
    return page;
  },
  async Vue(scripts = '') {
    const head = script('/bundle/vue.js?mode=production') + scripts;
    const page = await openVue('', true, { head });
    page.run(() =>
      window.show(
        '<Guard name="a"><button id="go" @click="onClick">content</button><div id="more" /></Guard>',
        { onClick: async () => void (await window.act()) },
      ),
    );
    return page;
  },
};

/** What reached the window or, as Vue captures a handler's rejection itself, the console. */
const heardIn = ({ probe }) => [
  ...Array.from(probe.reported, ({ error }) => error),
  ...probe.logged,
];

function click(page, act) {
  page.run(`() => { window.act = ${act}; }`);
  page.$('#go').click();
}

/** Waits for `count` reports in all, and gives the last. */
async function expectSpared(page, count = 1) {
  await until(() => heardIn(page).length >= count);
  await page.settle();
  expect([page.caught, heardIn(page).length]).to.eql([[], count]);
  expect(page.text).to.include('content');
  return heardIn(page).at(-1);
}

async function expectCaught(page, act = () => Promise.reject(new Error('failure'))) {
  click(page, act);
  await until(() => !page.text.includes('content'));
  expect(page.caught).to.have.length(1);
}

for (const [host, openHost] of Object.entries(HOSTS)) {
  const openWith = (fixture) => openHost(script(`/bundle/noise/${fixture}`));

  describe(`the content stays in ${host}`, () => {
    it('when a search box aborts its last axios request, but not when a request fails', async () => {
      const page = await openWith('axios.js');
      page.window.silentUrl = await serve('results.txt', '', { status: 0 });
      for (let key = 0; key < 3; key++) click(page, () => window.search(window.silentUrl));
      expect(await expectSpared(page, 2)).to.include({ code: 'ERR_CANCELED' });
      await expectCaught(page, () => window.search('missing'));
    });

    it('when TanStack Query cancels a query', async () => {
      const page = await openWith('query.js');
      click(page, () =>
        window.client.fetchQuery({ queryKey: [], queryFn: () => new Promise(() => {}) }),
      );
      page.run(() => window.client.cancelQueries());
      expect(await expectSpared(page)).to.include({ message: 'CancelledError' });
      await expectCaught(page);
    });

    it('when the visitor cancels or closes a confirm box of Element Plus', async () => {
      const page = await openWith('element-plus.js');
      const buttons = {
        cancel: '.el-message-box__btns button',
        close: '.el-message-box__headerbtn',
      };
      for (const [index, [answer, button]] of Object.entries(buttons).entries()) {
        click(page, () =>
          window.ElMessageBox.confirm('Delete?', { distinguishCancelAndClose: true }),
        );
        await until(() => page.text.includes('Delete?'));
        page.$(button).click();
        expect(await expectSpared(page, index + 1)).to.equal(answer);
        await until(() => !page.$(button));
      }
      await expectCaught(page);
    });

    it("when antd's form does not validate, and shows its own message", async () => {
      const page = await openWith('antd.jsx');
      page.run(() => (window.form = window.showForm(window.more)));
      click(page, () => window.form.validateFields());
      expect((await expectSpared(page)).errorFields).to.have.length(1);
      await page.shows('content Required');
      await expectCaught(page);
    });

    it('when the browser skips a view transition, but not when its callback throws', async () => {
      const page = await openHost();
      click(page, () => {
        window.go.style.viewTransitionName = window.more.style.viewTransitionName = 'twice';
        window.more.textContent = 'more';
        return document.startViewTransition(() => {}).ready.then(() => {});
      });
      expect(await expectSpared(page)).to.include({ name: 'InvalidStateError' });
      click(page, () => {
        const transition = document.startViewTransition(() => {});
        transition.skipTransition();
        return transition.ready.then(() => {});
      });
      expect(await expectSpared(page, 2)).to.include({ name: 'AbortError' });
      await expectCaught(page, () => {
        const transition = document.startViewTransition(() => boom('view transition'));
        for (const promise of [transition.ready, transition.finished]) promise.catch(() => {});
        return transition.updateCallbackDone;
      });
    });
  });

  describe(`ignoreErrors in ${host}`, () => {
    // A second copy of the library makes the calls. It has no tracker, and defines nothing.
    const openWithCopy = () => openHost(script('/bundle/element-only.js'));
    const dismiss = () => Promise.reject('backdrop click');

    it('adds up, and each call is undone alone', async () => {
      const page = await openWithCopy();
      const stops = page.run(() => {
        const test = (error) => error === 'backdrop click';
        return [test, test, (error) => error?.status === 401].map(
          window.ErrorBoundary.ignoreErrors,
        );
      });
      click(page, () => Promise.reject({ status: 401 }));
      await expectSpared(page);
      stops[0]();
      stops[0]();
      click(page, dismiss);
      expect(await expectSpared(page, 2)).to.equal('backdrop click');
      stops[1]();
      await expectCaught(page, dismiss);
    });

    it('ignores nothing by a test that throws, whose own error is reported once', async () => {
      const page = await openWithCopy();
      page.run(() => window.ErrorBoundary.ignoreErrors(() => boom('test')));
      await expectCaught(page, dismiss);
      await until(() => heardIn(page).length >= 2);
      await page.settle();
      expect(heardIn(page).map(String)).to.have.members(['backdrop click', 'Error: test']);
      expect(Array.from(page.probe.caught, ({ error }) => error)).to.eql(['backdrop click']);
    });
  });
}

describe('an answer', () => {
  const openPlain = HOSTS['plain HTML'];

  it("is no failure for catch-all: the page's skipped view transition", async () => {
    const page = await openPlain();
    page.run(() => {
      window.go.style.viewTransitionName = document.body.style.viewTransitionName = 'twice';
      document.startViewTransition(() => {}).ready.then(() => {});
    });
    expect(await expectSpared(page)).to.include({ name: 'InvalidStateError' });
  });

  it("may be an Error with the name that Monaco's has", async () => {
    const page = await openPlain();
    click(page, () => Promise.reject(Object.assign(new Error('Canceled'), { name: 'Canceled' })));
    await expectSpared(page);
  });

  const LOOKALIKES = {
    'another string': () => Promise.reject('cancelled by the server'),
    'an Error whose message is "cancel"': () => boom('cancel'),
    'another plain object': () => Promise.reject({ errors: ['title'] }),
    'an Error that lists fields': () =>
      Promise.reject(Object.assign(new Error('Bad schema'), { errorFields: [] })),
    'another InvalidStateError': () => new XMLHttpRequest().send(),
    "a request's TimeoutError": () =>
      Promise.reject(new DOMException('signal timed out', 'TimeoutError')),
    'a mistake that names view transitions': () => document.querySelector('::view-transition!'),
  };
  for (const [name, act] of Object.entries(LOOKALIKES)) {
    it(`is not ${name}`, async () => expectCaught(await openPlain(), act));
  }
});

describe('ignoreErrors', () => {
  const ELEMENT_ALONE = `${script('/bundle/element-only.js')}<script>ErrorBoundary.ErrorBoundaryElement.define()</script>`;

  for (const [entry, head] of Object.entries({
    'the main entry': LIBRARY,
    '/element': ELEMENT_ALONE,
  })) {
    it(`of ${entry} holds for tasks and events, but not for what is handed over`, async () => {
      const page = await open(BOUNDARIES, { head });
      page.run(() => {
        window.ErrorBoundary.ignoreErrors((error) => error === 'ignored');
        window.go.dispatchEvent(new ErrorEvent('error', { bubbles: true, error: 'ignored' }));
        window.a.run(() => Promise.reject('ignored'));
      });
      // The page's probe hears no event that is dispatched at a node.
      await expectSpared(page);
      page.run(() => window.ErrorBoundary.showBoundary(window.go, 'ignored'));
      await page.shows(DEFAULT);
      expect(page.caught).to.eql(['a:manual']);
    });
  }

  it('holds for catch-all, and asks each test once for an error', async () => {
    const page = await open(BOUNDARIES);
    page.run(() => {
      window.ErrorBoundary.ignoreErrors(() => boom('test'));
      window.ErrorBoundary.ignoreErrors((error) => error.message === 'ignored');
      setTimeout(() => boom('ignored'));
    });
    await expectSpared(page, 2);
    page.run(() => void setTimeout(() => boom('failure')));
    await page.reports(4);
    expect(page.reported).to.have.members(['ignored', 'test', 'failure', 'test']);
    expect(page.caught).to.eql(['all:unowned']);
  });

  it('refuses a test that is no function', async () => {
    const { window } = await open('');
    for (const test of [undefined, null, 'cancel', /cancel/]) {
      expect(() => window.ErrorBoundary.ignoreErrors(test))
        .to.throw('takes a function')
        .with.property('name', 'TypeError');
    }
  });
});
