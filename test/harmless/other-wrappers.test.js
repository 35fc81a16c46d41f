import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { script } from '../support/page.js';
import { expectSame, expectStillCatches, inline } from './compare.js';

const ORDERS = {
  before: (other) => (tag) => other + tag,
  after: (other) => (tag) => tag + other,
};

/** Notes each call of the function `key` of `holder`, as a monitor or a test's spy does. */
const spyOn = (holder, key) =>
  inline(`{
    window.calls = [];
    const original = ${holder}.${key};
    ${holder}.${key} = Object.assign(function (...args) {
      const given = args.filter((value) => value !== undefined);
      calls.push(given.map((value) => (typeof value === 'string' ? value : typeof value)));
      return original.apply(this, args);
    }, { original });
    window.spy = () => ${holder}.${key};
  }`);

const SPIED = {
  window:
    'fetch setTimeout clearTimeout setInterval requestAnimationFrame queueMicrotask reportError',
  'Promise.prototype': 'then catch finally',
  Promise: 'resolve reject',
  'EventTarget.prototype': 'addEventListener removeEventListener dispatchEvent',
  'Response.prototype': 'json',
};

async function ordinaryWork(log, host) {
  const { calls, when, fire, spy } = window;
  calls.length = 0;
  const work = async () => {
    clearTimeout(setTimeout(() => {}));
    await when((resolve) => setTimeout(() => resolve(), 1, 'argument'));
    await when((resolve) => requestAnimationFrame(resolve));
    await when((resolve) => queueMicrotask(resolve));
    await Promise.resolve().then(function named() {});
    await Promise.reject(new Error('handled')).catch(() => {});
    await (await fetch('data:,1')).json();
    await fetch('no-such-scheme:').catch(() => {});
  };
  await when((resolve) => {
    const listener = () => void work().then(resolve);
    host.addEventListener('ping', listener);
    fire(host, 'ping');
    host.removeEventListener('ping', listener);
  });
  customElements.define(`x-${host.id}`, class extends HTMLElement {});
  host.innerHTML = `<x-${host.id} onclick="log('clicked')"></x-${host.id}>`;
  host.firstChild.click();
  await window.nextTask();
  log(calls, typeof spy().original);
}

/** What an earlier `fetch` may give in place of a plain promise. */
const FETCH_RESULTS = {
  'a promise with an abort method': `Object.assign(request, { abort: () => 'aborted' })`,
  'a subclass of Promise': `(class extends Promise { abort() { return 'aborted'; } }).resolve(request)`,
  'a thenable that starts its work on then': `({ abort: () => 'aborted', then: (...args) => (log('then'), request.then(...args)) })`,
  'a frozen promise': `Object.freeze(Object.assign(request, { abort: () => 'aborted' }))`,
};

// It names a module of Node's, which it loads only there.
const FAKE_TIMERS = script('/bundle/fake-timers.js?platform=node');

async function countFakeJobs(log, host) {
  const { clock, fire, nextTask } = window;
  const pending = () => log(clock.countTimers(), clock.jobs?.length ?? 0);
  pending();
  setTimeout(() => log('timeout', Date.now()), 100);
  queueMicrotask(() => log('job'));
  Promise.reject(new Error('handled')).catch(() => {});
  Promise.resolve().then(function named() {});
  host.innerHTML = `<x-${host.id} onclick="boom()"></x-${host.id}>`;
  customElements.define(`x-${host.id}`, class extends HTMLElement {});
  host.firstChild.click();
  host.addEventListener(
    'ping',
    () => void (async () => boom(await nextTask().then(() => 'await')))(),
  );
  fire(host, 'ping');
  pending();
  await (await fetch('data:,1')).json();
  await nextTask();
  pending();
  log(clock.runAll(), setTimeout.clock === clock);
  pending();
}

for (const [order, around] of Object.entries(ORDERS)) {
  describe(`installed ${order} the library`, () => {
    for (const [holder, keys] of Object.entries(SPIED)) {
      for (const key of shareOf(keys.split(' '), order, Object.keys(ORDERS))) {
        it(`a spy on ${holder}.${key} sees the page's calls alone`, async () => {
          const page = await expectSame(ordinaryWork, { head: around(spyOn(holder, key)) });
          await expectStillCatches(page);
        });
      }
    }

    for (const [name, result] of Object.entries(FETCH_RESULTS)) {
      it(`a fetch wrapper gives ${name}`, () => {
        const wrapper = inline(`{
          const original = fetch;
          window.fetch = (...args) => { const request = original(...args); return window.given = ${result}; };
        }`);
        const program = async (log) => {
          const request = fetch('data:,1');
          log(request === window.given, request.abort());
          log(await (await request).json());
        };
        return expectSame(program, { head: around(wrapper) });
      });
    }

    it("a json wrapper's promise and error are the ones that the page gets", () => {
      const wrapper = inline(`Response.prototype.json = () => {
        window.thrown = Object.assign(new SyntaxError('Bad JSON'), { status: 502 });
        return Object.assign(Promise.reject(thrown), { abort: () => 'aborted' });
      }`);
      const program = async (log) => {
        const body = new Response().json();
        log(body.abort(), await body.catch((error) => [error === window.thrown, error.status]));
      };
      return expectSame(program, { head: around(wrapper) });
    });

    it("fake timers hold the page's timers and jobs alone, and a boundary catches with or without them", async () => {
      const page = await expectSame(countFakeJobs, { head: around(FAKE_TIMERS), errors: 4 });
      expect(page.caught).to.eql(['a:listener', 'a:promise']);
      await expectStillCatches(page);
      expect(page.window.clock.countTimers()).to.equal(0);
      page.window.clock.uninstall();
      await expectStillCatches(page);
    });
  });
}

describe("a tool's listener functions on a class below EventTarget, from before the library,", () => {
  /** Each gives the body of the tool's function `key`. */
  const TOOLS = {
    'that call the saved ones': (key) => `saved.${key}.apply(this, args)`,
    'that look them up each time': (key) => `EventTarget.prototype.${key}.apply(this, args)`,
  };
  const [ADD, REMOVE] = ['addEventListener', 'removeEventListener'];

  function addAndRemove(log, host) {
    const listener = () => log('heard');
    for (const target of [host, new XMLHttpRequest()]) {
      for (const method of ['add', 'add', 'remove']) {
        target[`${method}EventListener`]('ping', listener);
        window.fire(target, 'ping');
      }
    }
  }

  function startWork() {
    const { child, outside, boom } = window;
    for (const element of [child, outside]) {
      element.addEventListener('click', () => {
        setTimeout(() => boom(element.id));
        (async () => {
          await fetch('data:,');
          if (element === child) boom(element.id);
        })();
      });
    }
    child.click();
  }

  for (const [name, body] of Object.entries(TOOLS)) {
    for (const keys of [[ADD], [REMOVE], [ADD, REMOVE]]) {
      it(`${name} (${keys}) work as before, and a listener's timers and awaits are caught`, async () => {
        const tool = inline(`{
          const saved = { ${keys.map((key) => `${key}: EventTarget.prototype.${key}`)} };
          for (const { prototype } of [Element, XMLHttpRequest])
            Object.assign(prototype, { ${keys.map((key) => `${key}(...args) { return ${body(key)}; }`)} });
        }`);
        const page = await expectSame(addAndRemove, { head: ORDERS.before(tool) });
        page.run(startWork);
        await page.reports(2);
        page.$('#outside').click();
        await page.reports(3);
        expect(page.caught).to.have.members(['a:callback', 'a:promise']);
      });
    }
  }
});
