import { expect } from '@open-wc/testing';
import { LIBRARY, open, script, until } from '../support/page.js';

/** The card `#card` waits for `promise` from the start. */
const openWaiting = (promise) =>
  open(
    `<script>
      const { promise: gate, resolve: openGate } = (() => {
        let resolve;
        return { promise: new Promise((given) => (resolve = given)), resolve };
      })();
      let afterGate = () => {};
      async function wait() { await ${promise}; afterGate(); }
      customElements.define('x-card', class extends HTMLElement { connectedCallback() { this.title ||= (wait(), 'waits'); } });
    </script>
    <error-boundary id="a"><x-card id="card"></x-card></error-boundary>`,
    { head: LIBRARY + script('/bundle/awaits/lodash.js') },
  );

/** `isEmpty` reads `constructor`, as an `await` does. While a card waits, that handles the promise. */
const touchRejected = (page) =>
  page.run(() => void window.isEmpty(Promise.reject(new Error('touched'))));

describe("a card's await that never settles", () => {
  it('no longer counts once the card has left the page', async () => {
    const page = await openWaiting('gate');
    page.$('#card').remove();
    touchRejected(page);
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('no longer counts then at the end of a long loop either', async () => {
    const page = await openWaiting(
      '(async () => { for (let round = 0; round < 200; round++) await Promise.resolve(); await gate; afterGate(); })()',
    );
    await page.settle();
    page.$('#card').remove();
    touchRejected(page);
    await page.reports(1);
  });

  (window.gc ? it : it.skip)('no longer counts once its promise is collected', async () => {
    const page = await openWaiting('(window.ref = new WeakRef(new Promise(() => {}))).deref()');
    await until(async () => {
      await window.gc({ type: 'major', execution: 'async' });
      return page.run(() => !window.ref.deref());
    });
    touchRejected(page);
    await page.reports(1);
  });
});

describe('an await that was given up while its card was out of the page', () => {
  async function openAndMove(code) {
    const page = await openWaiting('gate');
    const card = page.$('#card');
    card.remove();
    page.run(`() => { ${code} }`);
    await page.settle();
    page.$('#a').append(card);
    page.run('() => openGate()');
    await page.reports(1);
    return page.caught;
  }

  it("is still the card's when it resumes", async () => {
    expect(
      await openAndMove(`afterGate = boom; (async () => { await fetch('data:,'); })()`),
    ).to.eql(['a:promise']);
  });

  it("is not blamed for the page's code that it wakes", async () => {
    const pages = `(async () => { await new Promise((resolve) => (afterGate = resolve)); throw 'text'; })()`;
    expect(await openAndMove(pages)).to.eql([]);
  });
});
