import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, LIT, open } from '../support/page.js';
import { openButtons, STARTED_WORK } from '../tracking/failures.js';

const PAUSE = 'await new Promise((resolve) => setTimeout(resolve));';

describe("work that starts after an await is its child's, and the page's is nobody's:", () => {
  for (const [name, [source, work]] of Object.entries(STARTED_WORK)) {
    it(name, async () => {
      const page = await openButtons(
        `(async () => { await fetch(HTML_URL); ${PAUSE} ${work} })()`,
        LIBRARY,
      );
      for (const [index, id] of ['inside', 'outside', 'neighbour'].entries()) {
        page.$(`#${id}`).click();
        await page.reports(index + 1);
      }
      expect(page.caught).to.eql([`a:${source}`, `b:${source}`]);
    });
  }
});

describe('a failure after an await', () => {
  it('follows a child that moved, and spares the boundary of one that was removed', async () => {
    const page = await openButtons(`(async () => { ${PAUSE} boom(); })()`, LIBRARY);
    const button = page.$('#inside');
    button.click();
    page.$('#b').append(button);
    await page.reports(1);
    button.click();
    button.remove();
    await page.reports(2);
    expect(page.caught).to.eql(['b:promise']);
  });
});

/** The class of a card that calls `load`, and how often it has done so after one reset. */
const CARDS = {
  connectedCallback: [2, `HTMLElement { connectedCallback() { load(); } }`],
  'a private method of connectedCallback': [
    2,
    `HTMLElement { connectedCallback() { this.#load(); } async #load() { await load(); } }`,
  ],
  attributeChangedCallback: [
    2,
    `HTMLElement { static observedAttributes = ['title']; attributeChangedCallback() { load(); } }`,
  ],
  "Lit's firstUpdated": [2, `Lit.LitElement { firstUpdated() { load(); } }`],
  "Lit's updated": [2, `Lit.LitElement { updated() { load(); } }`],
  'a listener': [1, `HTMLElement { connectedCallback() { this.onclick = () => void load(); } }`],
};

const FAILURES = {
  'no await': 'check()',
  'an await': `${PAUSE} check()`,
  'a timer after an await': `${PAUSE} setTimeout(check)`,
};

for (const [start, [runs, definition]] of Object.entries(CARDS)) {
  describe(`a reset ${runs > 1 ? 'retries' : 'does not replay'} what ${start} began, with`, () => {
    for (const [name, failure] of Object.entries(FAILURES)) {
      it(name, async () => {
        const page = await open(
          `<script>
            Object.assign(window, { runs: 0, isBroken: true });
            const check = () => isBroken && boom();
            async function load() { runs++; ${failure}; }
            customElements.define('x-card', class extends ${definition});
          </script><error-boundary id="a">Content <x-card title="Sales"></x-card></error-boundary>`,
          { head: LIBRARY + LIT },
        );
        page.$('x-card').click();
        await page.reports(1);
        await page.shows(DEFAULT);
        page.window.isBroken = false;
        page.$('#a').reset();
        await page.shows('Content');
        await page.reports(1);
        expect(page.window.runs).to.equal(runs);
      });
    }
  });
}
