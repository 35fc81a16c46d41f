import { expect } from '@open-wc/testing';
import { ENGINE } from '../awaits/engine.js';
import { LIBRARY, open, script, serve, until } from '../support/page.js';

const SHOP = `
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  let gate = pause;
  let makeError = () => new Error('No cart');
  async function getJson() { await gate(); throw makeError(); }
  async function loadCart() { await getJson(); }
  async function loadUser() { await getJson(); }
  async function checkout() { await loadCart(); }
  async function profile() { await loadUser(); }
  function request() { fetch('no-such-scheme:'); }
  async function idle() { await new Promise(() => {}); }`;

const BUTTONS = '<error-boundary id="a"><i id="inside"></i></error-boundary><i id="outside"></i>';

async function openShop(head = LIBRARY) {
  const page = await open(BUTTONS, { head: head + script(await serve('shop.js', SHOP)) });
  page.run(() => {
    window.as = (id, work) => Object.assign(window[id], { onclick: () => void work() }).click();
  });
  return page;
}

const framesOf = ({ stack = '' }) => stack.split('\n').filter((line) => /:\d+:\d+/.test(line));
/** A line that we write has the column of the awaited call, and the browser's that of the `await`. */
const withoutUrls = (error) =>
  framesOf(error).map((line) => line.replace(/\S*shop\.js|:\d+\)?$/g, ''));

/** Code that starts `checkout`. */
const STARTS = {
  outside: `as('outside', checkout)`,
  inside: `as('inside', checkout)`,
  "outside, while a boundary's await is waiting": `as('inside', idle); as('outside', checkout)`,
  "outside, before a boundary's await starts": `as('outside', checkout); as('inside', idle)`,
};

async function errorOf(code, head) {
  const page = await openShop(head);
  page.run(`() => { ${code} }`);
  await page.reports(1);
  return page.probe.reported[0].error;
}

// Other engines write no such lines, or only with their developer tools open.
(ENGINE === 'Chromium' ? describe : describe.skip)('a stack names the callers that await,', () => {
  for (const [name, start] of Object.entries(STARTS)) {
    it(name, async () => {
      const expected = withoutUrls(await errorOf(start, ''));
      expect(expected.join()).to.match(/getJson.*async loadCart.*async checkout/);
      expect(withoutUrls(await errorOf(start))).to.eql(expected);
    });
  }

  it('but leaves a frozen Error, and one that has them already, as it is', async () => {
    for (const start of [
      `makeError = () => Object.freeze(new Error('Frozen')); as('inside', checkout)`,
      `gate = () => boom(); as('inside', checkout)`,
    ]) {
      const names = framesOf(await errorOf(start)).filter((line) => line.includes('async'));
      expect(names).to.eql([]);
    }
  });

  it('and makes no one chain of two callers', async () => {
    const page = await openShop();
    page.run(`() => {
      const shared = getJson();
      window.getJson = () => shared;
      as('inside', () => [checkout(), profile()]);
    }`);
    await page.reports(2);
    const { stack } = page.probe.reported[0].error;
    expect([/loadCart|checkout/, /loadUser|profile/].every((name) => name.test(stack))).to.be.false;
  });

  for (const place of ['outside', 'inside']) {
    it(`so Sentry gets an event for each of two callers ${place}`, async () => {
      const page = await openShop(LIBRARY + script('/bundle/sentry.js'));
      page.run(() => window.Sentry.addIntegration(window.Sentry.dedupeIntegration()));
      for (const [index, caller] of ['checkout', 'profile'].entries()) {
        page.run(`() => as('${place}', ${caller})`);
        await page.reports(index + 1);
      }
      await page.window.Sentry.flush();
      expect(page.window.sentryEvents).to.have.length(2);
    });
  }
});

describe("the top frame of a failed fetch is the page's", () => {
  for (const place of ['outside', 'inside']) {
    it(place, async () => {
      const start = `as('${place}', request)`;
      const [expected] = withoutUrls(await errorOf(start, ''));
      expect(withoutUrls(await errorOf(start))[0]).to.equal(expected);
    });
  }
});

describe("while no boundary's await is waiting, the page's rejection is reported though", () => {
  const READERS = {
    'Immer holds it': `import { produce } from 'immer';
      window.use = (promise) => produce({}, (draft) => void (draft.request = promise));`,
    'lodash has looked at it': `import isEmpty from 'lodash/isEmpty.js'; window.use = isEmpty;`,
  };
  for (const [name, code] of Object.entries(READERS)) {
    it(name, async () => {
      const reader = await (await fetch('/build', { method: 'POST', body: code })).text();
      const page = await openShop(LIBRARY + script(await serve('reader.js', reader)));
      for (const count of [1, 2]) {
        page.run(`() => as('outside', () => use(getJson()))`);
        await page.reports(count);
        // One that has ended leaves nothing behind.
        page.run(`() => as('inside', async () => { await pause(); window.ended = ${count}; })`);
        await until(() => page.window.ended === count);
        await page.settle();
      }
    });
  }
});

(window.gc ? describe : describe.skip)(
  'a removed element whose helper still awaits is freed',
  () => {
    for (const [name, start] of Object.entries({
      "while a boundary's await is waiting": `as('inside', idle)`,
      'while none is': '',
    })) {
      it(name, async () => {
        const page = await openShop();
        page.run(`() => {
        ${start};
        const forever = (window.forever = new Promise(() => {}));
        window.wait = async function wait() { await forever; };
      }`);
        page.run(() => {
          class Card extends HTMLElement {
            connectedCallback() {
              window.wait();
            }
          }
          customElements.define('x-card', Card);
          window.outside.innerHTML = '<x-card></x-card>';
          window.ref = new WeakRef(window.outside.firstChild);
          window.outside.replaceChildren();
        });
        const isAlive = () => page.run(() => Boolean(window.ref.deref()));
        for (let tries = 0; tries < 20 && isAlive(); tries++) {
          await page.settle();
          await window.gc({ type: 'major', execution: 'async' });
        }
        expect(isAlive()).to.equal(false);
      });
    }
  },
);
