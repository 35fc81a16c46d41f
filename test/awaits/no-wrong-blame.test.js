import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { open, script, serve, LIBRARY } from '../support/page.js';

/** Code that belongs to no widget, in a file of its own. `gate` is settled by `wake` or `deny`. */
const SHARED = `
  const { promise: gate, resolve: wake, reject: deny } = Promise.withResolvers();
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  async function load(isBad) { await gate; if (isBad) throw thrown(); }
  const subscribers = [];
  const tellAll = () => subscribers.splice(0).forEach((subscriber) => subscriber());
  function subscribe(start, subscriber) { if (subscribers.push(subscriber) === 1) start(tellAll); }
  const byInterval = (tick) => { const id = setInterval(() => { if (subscribers.length > 1) { clearInterval(id); tick(); } }); };
  const byListener = (tick) => addEventListener('tick', tick);`;

/*
 * Each case is the body of an async function of a healthy child, and that of another party, which
 * starts first and fails with `thrown()`. The other party is the page, and then a neighbour.
 */
const CASES = {
  'awaits the same promise': [`setTimeout(wake); await gate`, `await gate; throw thrown()`],
  'awaits the same promise later': [
    `pause().then(pause).then(wake); await gate`,
    `await pause(); await gate; throw thrown()`,
  ],
  'runs the same function on the same promise': [
    `setTimeout(wake); await load(false)`,
    `await load(true)`,
  ],
  'is woken by the child': [`await pause(); wake()`, `await gate; throw thrown()`],
  'is woken by the child, which goes on': [
    `await pause(); wake(); for (let step = 0; step < 5; step++) await Promise.resolve(step)`,
    `await gate; await Promise.resolve(); throw thrown()`,
  ],
  'is woken by the child, and awaits no promise': [
    `await pause(); wake(); await Promise.resolve()`,
    `await gate; await null; await 1; throw thrown()`,
  ],
  'is woken by the child, and fails 200 steps later': [
    `await pause(); wake()`,
    `await gate; for (let step = 0; step < 200; step++) await step; throw thrown()`,
  ],
  'is woken by the child through a thenable': [
    `await pause(); window.resume()`,
    `await { then: (resolve) => (window.resume = resolve) }; throw thrown()`,
  ],
  'is woken by the child, and sets a timer': [
    `await pause(); wake()`,
    `await gate; setTimeout(() => { throw thrown(); })`,
  ],
  'is woken by the child, awaits no promise, and sets a timer': [
    `await pause(); wake(); await Promise.resolve()`,
    `await gate; await null; setTimeout(() => { throw thrown(); })`,
  ],
  'has a then that the child wakes': [
    `await pause(); wake()`,
    `gate.then(() => { throw thrown(); })`,
  ],
  'has an async then that the child wakes': [
    `await pause(); wake(); await Promise.resolve()`,
    `gate.then(async () => { await null; throw thrown(); })`,
  ],
  'wakes the child, and fails at once': [`await gate`, `await pause(); wake(); throw thrown()`],
  'wakes the child from a timer, and rejects a promise there': [
    `await gate`,
    `new Promise((resolve, reject) => setTimeout(() => { wake(); reject(thrown()); }))`,
  ],
  'leaves a shared rejection unhandled that the child handles': [
    `try { await gate; } catch {}`,
    `setTimeout(() => deny(thrown())); await gate`,
  ],
  'fails in the task after the one in which the child resumes': [
    `await gate`,
    `setTimeout(wake); new Promise((resolve, reject) => setTimeout(() => reject(thrown())))`,
  ],
  'fails in the task before the one in which the child resumes': [
    `await gate`,
    `new Promise((resolve, reject) => setTimeout(() => reject(thrown()))); setTimeout(wake)`,
  ],
  'has an async listener that the child sets off': [
    `await pause(); other.dispatchEvent(new Event('ping')); await Promise.resolve()`,
    `other.addEventListener('ping', () => void (async () => { await null; throw thrown(); })())`,
  ],
  'has an observer that the child sets off': [
    `await pause(); other.title = 'changed'; await Promise.resolve()`,
    `new MutationObserver(() => void (async () => { throw thrown(); })()).observe(other, { attributes: true })`,
  ],
  'reads a stream that the child feeds': [
    `await pause(); window.feed.enqueue(1); await Promise.resolve()`,
    `await new ReadableStream({ start(feed) { window.feed = feed; } }).getReader().read(); throw thrown()`,
  ],
  'joins an interval that the child started after an await': [
    `await pause(); subscribe(byInterval, () => {}); wake()`,
    `await gate; subscribe(byInterval, () => { throw thrown(); })`,
  ],
  'joins a window listener that the child added after an await': [
    `await pause(); subscribe(byListener, () => {}); wake()`,
    `await gate; subscribe(byListener, () => { throw thrown(); }); await pause(); dispatchEvent(new Event('tick'))`,
  ],
  'joins a microtask that the child queued after an await': [
    `await pause(); subscribe(queueMicrotask, () => {}); other.dispatchEvent(new Event('ping'))`,
    `other.addEventListener('ping', () => subscribe(queueMicrotask, () => { throw thrown(); }))`,
  ],
};

const THROWN = { 'an Error': `new Error('boom')`, 'a string': `'boom'` };
const OTHERS = { 'the page': 'div', 'a neighbour': 'error-boundary' };

for (const [party, tag] of Object.entries(OTHERS)) {
  for (const [kind, value] of Object.entries(THROWN)) {
    describe(`a healthy child is spared when ${party} throws ${kind}, and`, () => {
      let head;
      before(async () => (head = LIBRARY + script(await serve('shared.js', SHARED))));

      for (const [name, [healthy, failing]] of shareOf(
        Object.entries(CASES),
        party,
        Object.keys(OTHERS),
      )) {
        // Neither that `await` nor a string leaves any trace. The manual states this limit.
        if (name.endsWith('through a thenable') && kind === 'a string') continue;
        it(name, async () => {
          const page = await open(
            `<error-boundary id="a"><i id="child" onclick="healthy()"></i></error-boundary>
            <${tag} id="b"><i id="other" onclick="failing()"></i></${tag}>
            <script>
              const thrown = () => ${value};
              async function healthy() { ${healthy}; }
              async function failing() { ${failing}; }
            </script>`,
            { head },
          );
          page.run(
            () => void setTimeout(() => [window.other, window.child].forEach((i) => i.click())),
          );
          await page.reports(1);
          expect(page.reported).to.eql(['boom']);
          expect(page.$('#a').hasError).to.equal(false);
        });
      }
    });
  }
}

describe('a healthy element is spared when the module that defines it fails, with', () => {
  const FAILURES = {
    'a dropped async function': `async function main() { boom(); } main()`,
    'a deep stack': `const down = (left) => [left ? down(left - 1) : boom()]; (async () => down(12))()`,
    'a string': `new Promise((resolve, reject) => reject('boom'))`,
  };
  for (const [name, failure] of Object.entries(FAILURES)) {
    it(name, async () => {
      const page = await open(`<error-boundary id="a"><x-card></x-card></error-boundary>
        <script type="module">
          customElements.define('x-card', class extends HTMLElement {
            connectedCallback() { (async () => { await Promise.resolve(1); })(); }
          });
          ${failure};
        </script>`);
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }
});

it("a healthy child is spared when it wakes the page's function after that one's long loop", async () => {
  const page = await open(`<error-boundary id="a"><i onclick="healthy()"></i></error-boundary>
    <script>
      const { promise: gate, resolve: wake } = Promise.withResolvers();
      async function healthy() { await new Promise((resolve) => setTimeout(resolve)); wake(); }
      (async () => {
        for (let step = 0; step < 10_000; step++) await Promise.resolve(step);
        await gate;
        throw 'boom';
      })();
    </script>`);
  page.$('i').click();
  await page.reports(1);
  expect(page.caught).to.eql([]);
});
