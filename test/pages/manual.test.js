import { expect } from '@open-wc/testing';
import { ENGINE } from '../awaits/engine.js';
import { DEFAULT, LIBRARY, open, script, serve, uniqueUrl, until } from '../support/page.js';

// Runs the code blocks of the README and docs/, which `test/support/manual.mjs` serves.
// Those of docs/recipes.md have their checks in `test/libraries/recipes.test.js`, and
// those in a framework's folder in `test/frameworks/recipes.test.js`.
const FRAMEWORK_FOLDER = /^(svelte|preact|solid2?|angular)\//;
const blocks = await (await fetch('/manual/')).json();
// Jest runs those of docs/testing.md, in `test/package/jest.test.mjs`.
const CHECKED_ELSEWHERE = ['docs/recipes.md', 'docs/routers.md', 'docs/testing.md'];
const examples = blocks.filter(
  ([name, , page]) => !CHECKED_ELSEWHERE.includes(page) && !FRAMEWORK_FOLDER.test(name),
);
const code = Object.fromEntries(examples);

const TRACK = '<script>tracked = []; track = (value) => void tracked.push(value)</script>';
const SAVE = script('/bundle/save.js');
const FAILING = '<error-boundary id="a"><button onclick="boom()">Go</button></error-boundary>';

/** Clicks the page's first button, and waits for `text`. */
async function clickAndSee(page, text) {
  (page.$('button') ?? page.$('user-profile').shadowRoot.querySelector('button')).click();
  await page.shows(text);
}

const html =
  (text, head = '') =>
  async (name) => {
    await clickAndSee(await open(code[name], { head: LIBRARY + head }), text);
  };

const openBundled = (name, body, query = '') =>
  open(body + script(`/manual/${name}?${query}`), { head: TRACK });

async function openApp(name, query, around = (app) => app) {
  const page = await openBundled(name, around('<div id="app"></div>'), query);
  page.window.show(1);
  await page.shows('User 1');
  return page;
}

/** The handler fails for user 1, and the render for user 3. Each next user resets the boundary. */
const recipe =
  (query, { around, fallback = () => DEFAULT, recovers = true, tracks = true } = {}) =>
  async (name) => {
    const page = await openApp(name, query, around);
    await clickAndSee(page, fallback('handler'));
    if (tracks) {
      await until(() => page.window.tracked.length);
      expect(Array.from(page.window.tracked, ({ message }) => message)).to.eql(['handler']);
    }
    page.window.show(2);
    await page.shows('User 2');
    page.window.show(3);
    await page.shows(fallback('render'));
    if (!recovers) return;
    page.window.show(4);
    await page.shows('User 4');
  };

/** `upload` is a library that tells of its failure only through a callback. */
const handsOver = (query) => async (name) => {
  const upload = `<script>upload = ({ onError }) => onError(new Error('Too large'))</script>`;
  const page = await openBundled(name, `${upload}<div id="app"></div>`, query);
  await page.shows('Upload');
  await clickAndSee(page, DEFAULT);
};

const README_PAGE = { fallback: () => 'No profile.', tracks: false };

const CHECKS = {
  async 'first-page.html'(name) {
    const library = '/dist/error-boundary.min.js';
    const folder = uniqueUrl('');
    await serve(
      `${folder}node_modules/error-boundary-element${library}`,
      await (await fetch(library)).text(),
    );
    const page = await open(code[name], { head: `<base href="${folder}">` });
    await clickAndSee(page, `${DEFAULT} 0`);
    await page.click(page.$('error-boundary + error-boundary button'));
    await page.click(page.$('error-boundary').shadowRoot.querySelector('button'));
    await page.shows('Break 1');
    await page.reports(1);
  },
  'ReadmePage.jsx': recipe('mount=mount-react.jsx', README_PAGE),
  'ReadmePage.vue': recipe('mount=mount-vue-adapter.js', README_PAGE),

  async 'stated-owner.js'(name) {
    const body = `<error-boundary id="a"><p class="widget" id="x"></p></error-boundary>
      <error-boundary id="b"><p class="widget" id="y"></p></error-boundary>
      <script>
        const subscribers = [];
        window.store = { subscribe: (subscriber) => subscribers.push(subscriber) };
        window.write = () => setTimeout(() => subscribers.forEach((subscriber) => subscriber()));
        window.paint = (widget) => widget.id === 'y' && boom();
        let loads = 0;
        window.load = async (widget) => (widget.textContent = loads++ ? 'Loaded' : boom());
      </script>`;
    const page = await openBundled(name, body);
    await page.shows(`${DEFAULT} Loaded`);
    page.$('#a').reset();
    page.window.write();
    await page.shows(`Loaded ${DEFAULT}`);
  },
  async 'run.html'(name) {
    const folder = uniqueUrl('');
    const page = await open(code[name], { head: `<base href="${folder}">${LIBRARY}` });
    await page.shows(DEFAULT);
    expect(page.$('#sales').error.message).to.equal('Sales: 404');
    await serve(`${folder}sales.json`, '{ "total": 42 }');
    page.$('#sales').reset();
    await page.shows('42');
  },
  async 'ignore-errors.js'(name) {
    const body = FAILING.replace('boom()', 'throw thrown');
    const page = await openBundled(name, body);
    for (const thrown of ['backdrop click', { status: 401 }, { status: 500 }]) {
      page.window.thrown = thrown;
      page.$('button').click();
    }
    await page.reports(3);
    expect(Array.from(page.probe.caught, ({ error }) => error)).to.eql([{ status: 500 }]);
  },
  async 'owned-by.js'(name) {
    const page = await openBundled(
      name,
      `<error-boundary id="a"><output></output></error-boundary>
      <error-boundary id="b"><button onclick="store.set(cart)">Add</button></error-boundary>
      <script>
        const subscribers = [];
        store = { subscribe: (callback) => subscribers.push(callback) };
        store.set = (value) => subscribers.forEach((callback) => callback(value));
        analytics = { send: () => boom('ping') };
        cart = { items: ['milk'] };
      </script>`,
    );
    await clickAndSee(page, '1 Add');
    await page.reports(1);
    expect(page.caught).to.eql([]);
    page.window.cart = null;
    await clickAndSee(page, `${DEFAULT} Add`);
  },
  async 'fallback-render.js'(name) {
    const page = await openBundled(name, FAILING);
    await clickAndSee(page, 'Sales: boom Reload');
    page.$('[slot] button').click();
    await page.shows('Go');
  },
  'fallback-element.html': html('The button failed.'),
  'fallback-slot.html': html('ReferenceError Back'),
  'keep.html': html('Save Not saved.'),
  async 'content-template.html'(name) {
    const folder = uniqueUrl('');
    await serve(`${folder}weather-widget.js`, `weather.textContent = window.forecast.text`);
    const page = await open(code[name], { head: `<base href="${folder}">${LIBRARY}` });
    await page.shows(DEFAULT);
    page.window.forecast = { text: 'Sunny' };
    page.$('error-boundary').reset();
    await page.shows('Sunny');
  },

  'rule-calls.html': html(DEFAULT),
  'after-await.html': html(DEFAULT, SAVE),
  'rule-own-loop.html': async (name) => (await open(code[name])).shows(DEFAULT),
  async 'rule-helper-loop.html'(name) {
    const page = await open(code[name]);
    for (const [id, text] of [
      ['missed', 'Missed Caught'],
      ['caught', `Missed ${DEFAULT}`],
    ]) {
      page.$(`#${id} button`).click();
      await until(() => page.reported.length);
      await page.shows(text);
    }
  },
  async 'rule-router.html'(name) {
    const page = await open(code[name]);
    page.$('a').click();
    await page.reports(1);
    expect(page.caught).to.eql([]);
  },
  async 'shared-request.html'(name) {
    const uncured = code[name].replace('ErrorBoundary.ownedBy(this, ', '(');
    for (const [body, blamed] of [
      [code[name], 'second:promise'],
      [uncured, 'first:promise'],
    ]) {
      const page = await open(body);
      for (const id of ['first', 'second']) page.$(`#${id} button`).click();
      await page.reports(1);
      expect(page.caught).to.eql([blamed]);
    }
  },
  async 'debug.js'(name) {
    const page = await openBundled(name, FAILING, 'mode=development');
    const said = [];
    page.window.console.info = (format) => said.push(format);
    await clickAndSee(page, DEFAULT);
    expect(said.join()).to.include('rule 1');
  },
  'return-the-promise.html': html(DEFAULT, SAVE),
  async 'follow-awaits.js'(name) {
    const page = await openBundled(name, FAILING);
    const { value } = Object.getOwnPropertyDescriptor(page.window.Promise.prototype, 'constructor');
    expect(value).to.equal(page.window.Promise);
    await clickAndSee(page, DEFAULT);
  },
  async 'element-only.js'(name) {
    const page = await openBundled(name, `${SAVE}<safe-area><button>Save</button></safe-area>`);
    await clickAndSee(page, DEFAULT);
  },

  'ReactAdapter.jsx': recipe('mount=mount-react.jsx', {
    fallback: (message) => `${message}. Try again`,
  }),
  async 'Cards.jsx'(name) {
    const page = await openBundled(name, '<div id="app"></div>', 'mount=mount-cards.jsx');
    const cards = ['{"items": [1]}', '{}', '{"items": [1, 2]}'];
    const [first, bad, last] = await Promise.all(cards.map((card) => serve('card.json', card)));
    // WebKit may resume several cards in one batch, and a failure among those is missed.
    if (ENGINE === 'WebKit') {
      page.window.show([first, last]);
      await page.shows('1 items 2 items');
    }
    page.window.show([first, bad, last]);
    await page.shows('1 items Failed 2 items');
  },
  async 'VueAdapter.vue'(name) {
    const body = '<div id="app"></div><script>usesAdapter = true</script>';
    const page = await openBundled(name, body, 'mount=mount-vue.js');
    const show = (phone) =>
      page.window.show({
        contacts: [
          { name: 'A', phone: '1' },
          { name: 'B', phone },
        ],
      });
    show(null);
    await page.shows('A 1 B cannot be shown.');
    show('2');
    await page.shows('A 1 B 2');
  },
  'ReactTag.jsx': recipe('mount=mount-react.jsx', {
    around: (app) => `<error-boundary>${app}</error-boundary>`,
    recovers: false,
  }),
  'VueTag.vue': recipe('mount=mount-vue.js'),
  async 'vue-error-handler.js'() {
    const page = await openApp('VueTag.vue', 'mount=mount-vue.js');
    await clickAndSee(page, DEFAULT);
    await page.reports(1);
    expect(page.caught).to.eql([':listener']);
  },
  'ReactHandOver.jsx': handsOver('mount=mount-upload.jsx'),
  'VueHandOver.vue': handsOver('mount=mount-upload.js'),
  async 'LitTag.js'(name) {
    await recipe('mount=mount-lit.js')(name);
    const page = await openApp(name, 'mount=mount-lit.js');
    page.window.show(3);
    await page.shows(DEFAULT);
    page.window.loadName = () => 'Mended';
    page.$('error-boundary').reset();
    await page.shows('Mended');
  },
  async 'lit-card.js'(name) {
    const body = [1, 2].map(
      (id) => `<error-boundary><user-card user="${id}"></user-card></error-boundary>`,
    );
    const faults = `<script>faults = new Set(['load 2', 'save 2']); calls = []; gates = {}</script>`;
    const page = await openBundled(name, faults + body.join(''));
    const second = page.$('error-boundary + error-boundary');
    await page.shows(`Free Save ${DEFAULT}`);
    page.window.faults.delete('load 2');
    second.reset();
    await page.shows('Free Save Free Save');
    second.firstChild.shadowRoot.querySelector('button').click();
    await page.shows(`Free Save ${DEFAULT}`);
  },
  async 'RenderErrorsOnly.jsx'(name) {
    const page = await openApp(name, 'mount=mount-react.jsx');
    page.$('button').click();
    await page.reports(1);
    expect(page.text).to.equal('User 1');
    page.window.show(3);
    await page.shows('Failed');
  },

  'translated.html': html('Das hat nicht geklappt. Noch einmal'),
  async 'polite.html'(name) {
    const page = await open(code[name]);
    await clickAndSee(page, 'This row was not saved.');
    expect(page.$('error-boundary').shadowRoot.querySelector('[role=alert]')).to.equal(null);
  },
  async 'parts.css'(name) {
    const page = await open(`<style>${code[name]}</style>${FAILING}`);
    await clickAndSee(page, DEFAULT);
    const style = (part) =>
      page.window.getComputedStyle(page.$('#a').shadowRoot.querySelector(`[part=${part}]`));
    expect([style('fallback').borderTopStyle, style('retry').fontWeight]).to.eql(['dashed', '700']);
  },
  async 'layers.css'(name) {
    const body = '<error-boundary>Content<p slot="fallback">Fallback</p></error-boundary>';
    const page = await open(body, { head: `<link rel="stylesheet" href="/manual/${name}">` });
    await page.shows('Content');
    page
      .$('head')
      .insertAdjacentHTML('beforeend', '<style>@layer components { p { display: block } }</style>');
    await page.shows('Content Fallback');
  },

  async 'log-errors.js'(name) {
    const page = await openBundled(name, FAILING);
    await clickAndSee(page, DEFAULT);
    expect({ ...page.window.tracked[0] }).to.eql({
      message: 'boom',
      area: 'a',
      source: 'listener',
      componentStack: 'button\nerror-boundary\nbody\nhtml',
    });
  },
  async 'sentry-errors.js'(name) {
    const page = await openBundled(name, FAILING, 'mount=mount-sentry.js');
    page.$('button').click();
    page.run(() => window.a.showError(new Error('handed over')));
    await page.window.Sentry.flush();
    const messages = Array.from(
      page.window.sentryEvents,
      (event) => event.exception.values[0].value,
    );
    expect(messages).to.have.members(['boom', 'handed over']);
  },

  async 'src/tracking/platform/post-task.ts'(name) {
    if (!window.scheduler) this.skip();
    const body = FAILING.replace('boom()', `scheduler.postTask(() => { throw 'text' })`);
    await clickAndSee(await openBundled(name, body, 'mount=mount-tracker.js'), DEFAULT);
  },
};

describe("the manual's examples", () => {
  it('each have a check', () => {
    expect(examples.map(([name]) => name)).to.have.members(Object.keys(CHECKS));
  });

  for (const [name, check] of Object.entries(CHECKS)) {
    it(name, function () {
      return check.call(this, name);
    });
  }
});
