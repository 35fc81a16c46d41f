import { expect } from '@open-wc/testing';
import { MANY } from '../support/matrix.js';
import { DEFAULT, LIBRARY, LIT, open, until } from '../support/page.js';

// Only Chromium lets a page force a collection.
const describeWithGc = window.gc ? describe : describe.skip;

/** Waits until nothing in the page's `refs` is alive. */
async function expectCollected(page) {
  const alive = () => page.run(() => window.refs.filter((ref) => ref.deref()).length);
  expect(page.window.refs.length).to.be.above(0);
  for (let tries = 0; tries < 20 && alive(); tries++) {
    await page.settle();
    await window.gc({ type: 'major', execution: 'async' });
  }
  expect(alive()).to.equal(0);
}

/** The probe would keep every error, and the console does too. */
const FORGETFUL = `<script>
  window.refs = [];
  for (const list of Object.values(probe)) list.push = () => {};
  addEventListener('error', (event) => event.preventDefault());
</script>`;

/** Counts the listeners added to the window and the document, below the library's patches. */
const COUNT_LISTENERS = `<script>
  window.listeners = 0;
    const native = EventTarget.prototype.addEventListener;
    EventTarget.prototype.addEventListener = function (...args) {
      if (!this || this === window || this === document) listeners++;
      return native.apply(this, args);
    };
</script>`;

describeWithGc('memory', () => {
  it(`frees ${MANY} boundaries that were mounted, failed, reset and removed`, async () => {
    const page = await open(FORGETFUL, { head: COUNT_LISTENERS + LIBRARY });
    const before = page.window.listeners;
    const failed = await page.run(async (many) => {
      customElements.define(
        'x-card',
        class extends HTMLElement {
          connectedCallback() {
            this.onclick = () => boom();
          }
        },
      );
      const parent = document.body.appendChild(document.createElement('div'));
      parent.innerHTML =
        '<error-boundary catch-resources><x-card></x-card></error-boundary>'.repeat(many);
      const boundaries = [...parent.children];
      for (const boundary of boundaries) {
        boundary.catchAll = true;
        window.refs.push(new WeakRef(boundary), new WeakRef(boundary.firstChild));
        boundary.firstChild.click();
      }
      await boundaries.at(-1).updateComplete;
      const count = parent.querySelectorAll('[has-error]').length;
      for (const boundary of boundaries) boundary.reset();
      await boundaries.at(-1).updateComplete;
      parent.remove();
      return count;
    }, MANY);
    expect(failed).to.equal(MANY);
    await expectCollected(page);
    expect(page.window.listeners).to.equal(before);
  });

  it('frees a removed child whose timer, promise, observer and window listener live on', async () => {
    const page = await open(`<error-boundary id="a"></error-boundary>${FORGETFUL}`, {
      head: LIBRARY + LIT,
    });
    page.run(() => {
      const nothing = () => {};
      window.forever = new Promise(nothing);
      function start() {
        setInterval(nothing, 1e6);
        window.kept = [window.forever.then(nothing), new MutationObserver(nothing)];
        addEventListener('ping', nothing);
      }
      customElements.define(
        'x-card',
        class extends window.Lit.LitElement {
          firstUpdated() {
            start();
          }
        },
      );
      window.a.innerHTML = '<x-card></x-card>';
      window.refs.push(new WeakRef(window.a.firstChild));
    });
    await until(() => page.window.kept);
    page.run(() => window.a.replaceChildren());
    await expectCollected(page);
  });

  it('keeps no error of a storm but the first', async () => {
    const page = await open(`<error-boundary id="a"><i></i></error-boundary>${FORGETFUL}`);
    page.run((many) => {
      const i = document.querySelector('i');
      i.onclick = () => {
        const error = new Error('boom');
        if (window.a.hasError) window.refs.push(new WeakRef(error));
        throw error;
      };
      for (let count = 0; count < many; count++) i.click();
    }, MANY);
    await expectCollected(page);
    expect(page.text).to.equal(DEFAULT);
  });
});
