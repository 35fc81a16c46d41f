import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { DEFAULT, LIBRARY, LIT, open, script } from '../support/page.js';

const define = (body, base = 'HTMLElement') =>
  `customElements.define('x-card', class extends ${base} { ${body} })`;

/** A page's outside and two of its boundaries, with a card in the first two. */
const layout = (card) =>
  `<p id="outside">${card}</p><error-boundary id="a">${card}</error-boundary><error-boundary id="b">healthy</error-boundary>`;
const CARD = '<x-card n="1"></x-card>';

const ARRIVALS = {
  'defined before it is parsed': (code) => `<script>${code}</script>${layout(CARD)}`,
  'defined after it is parsed': (code) => `${layout(CARD)}<script>${code}</script>`,
  'added by innerHTML': (code) =>
    `${layout('')}<script>${code}; outside.innerHTML = a.innerHTML = '${CARD}'</script>`,
  'made by createElement': (code) => `${layout('')}<script>${code};
    for (const parent of [outside, a]) {
      const card = document.createElement('x-card');
      parent.append(card);
      card.setAttribute('n', 1);
    }</script>`,
  "added by the neighbour's listener": (code) => `${layout('')}<script>${code};
    const i = b.appendChild(document.createElement('i'));
    i.onclick = () => { outside.innerHTML = a.innerHTML = '${CARD}'; };
    i.click();</script>`,
};

const FAILURES = {
  'a constructor': ['lifecycle', define(`constructor() { super(); boom(); }`)],
  "a constructor's timer": ['callback', define(`constructor() { super(); setTimeout(boom); }`)],
  connectedCallback: ['lifecycle', define(`connectedCallback() { boom(); }`)],
  'an inherited connectedCallback': [
    'lifecycle',
    define('', 'class extends HTMLElement { connectedCallback() { boom(); } }'),
  ],
  attributeChangedCallback: [
    'lifecycle',
    define(`static observedAttributes = ['n']; attributeChangedCallback() { boom(); }`),
  ],
  'an async connectedCallback': [
    'promise',
    define(`async connectedCallback() { await null; throw 'boom'; }`),
  ],
  'a method that nobody awaits': [
    'promise',
    define(`connectedCallback() { this.load(); } async load() { await null; throw 'boom'; }`),
  ],
  "a Lit element's constructor": [
    'lifecycle',
    define(`constructor() { super(); boom(); }`, 'Lit.LitElement'),
  ],
  'a Lit render': ['render', define(`render() { boom(); }`, 'Lit.LitElement')],
};

describe('a custom element', () => {
  for (const [failure, [source, code]] of Object.entries(FAILURES)) {
    const arrivals = shareOf(Object.entries(ARRIVALS), failure, Object.keys(FAILURES));
    for (const [arrival, page] of arrivals) {
      it(`is caught inside and spared outside: ${failure}, ${arrival}`, async () => {
        const opened = await open(page(code), { head: LIT + LIBRARY });
        await opened.reports(2);
        expect(opened.caught).to.eql([`a:${source}`]);
        expect(opened.$('#a').info.element).to.equal(opened.$('#a x-card'));
        expect(opened.text).to.equal(`${DEFAULT} healthy`);
      });
    }
  }

  it('is told from its healthy twins when one constructor fails in a batch', async () => {
    const cards = ['a', 'b', 'c'].map(
      (id) => `<error-boundary id="${id}"><x-card></x-card></error-boundary>`,
    );
    const page = await open(
      `${cards.join('')}<script>let count = 0; ${define('constructor() { super(); if (++count === 2) boom(); }')}</script>`,
    );
    expect(page.caught).to.eql(['b:lifecycle']);
  });

  it('is not blamed for the code that made it with new', async () => {
    const page = await open(`<error-boundary id="a"></error-boundary><script>
      ${define('')};
      const card = new (customElements.get('x-card'))();
      setTimeout(boom);
      a.append(card);
      boom();</script>`);
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });

  it('reports to none when it throws on being removed', async () => {
    const page = await open(
      `<script>${define('disconnectedCallback() { boom(); }')}</script>${layout(CARD)}`,
    );
    page.$('#a x-card').remove();
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('that was defined before the load is not blamed on the child that inserts it outside', async () => {
    const page = await open(
      `<error-boundary id="a"><i onclick="document.body.append(document.createElement('x-card'))"></i></error-boundary>`,
      { head: `<script>${define('connectedCallback() { boom(); }')}</script>${LIBRARY}` },
    );
    page.$('i').click();
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });
});

describe('a Lit update', () => {
  const UPDATES = {
    willUpdate: ['render', 'willUpdate() { boom(); }'],
    firstUpdated: ['render', 'firstUpdated() { boom(); }'],
    updated: ['render', 'updated() { throw null; }'],
    'a controller': [
      'render',
      'constructor() { super(); this.addController({ hostUpdated: () => boom() }); }',
    ],
    'an async firstUpdated': ['promise', `async firstUpdated() { await null; throw 'boom'; }`],
    'an update that asked for another': [
      'render',
      'firstUpdated() { this.requestUpdate(); boom(); }',
    ],
    'a deferred update': [
      'render',
      'async scheduleUpdate() { await null; super.scheduleUpdate(); } render() { boom(); }',
    ],
    'an element with its own updateComplete': [
      'render',
      'async getUpdateComplete() { return super.getUpdateComplete(); } render() { boom(); }',
    ],
    'an async handler method': [
      'promise',
      `render() { return Lit.html\`<i @click=\${this.save}></i>\`; }
       firstUpdated() { this.renderRoot.firstElementChild.click(); }
       async save() { await null; throw 'boom'; }`,
    ],
  };
  for (const [name, [source, body]] of Object.entries(UPDATES)) {
    it(`is caught inside and spared outside: ${name}`, async () => {
      const page = await open(`<script>${define(body, 'Lit.LitElement')}</script>${layout(CARD)}`, {
        head: LIBRARY + LIT,
      });
      await page.reports(2);
      expect(page.caught).to.eql([`a:${source}`]);
    });
  }

  it('goes to its own boundary when a parent awaits it', async () => {
    const page = await open(
      `<script>${define('render() { boom(); }', 'Lit.LitElement')};
       customElements.define('x-parent', class extends HTMLElement {
         async connectedCallback() {
           this.innerHTML = '<error-boundary id="inner"><x-card></x-card></error-boundary>';
           await this.querySelector('x-card').updateComplete;
         }
       })</script><error-boundary id="outer"><x-parent></x-parent></error-boundary>`,
      { head: LIBRARY + LIT },
    );
    await page.reports(1);
    expect(page.caught).to.eql(['inner:render']);
  });

  for (const [when, waits] of Object.entries({ 'in a later task': true, 'at once': false })) {
    it(`that the page handled does not fail the boundary when a good one follows ${when}`, async () => {
      const code = define('render() { return this.user.name; }', 'Lit.LitElement');
      const page = await open(`<script>${code}</script><error-boundary id="a"></error-boundary>`, {
        head: LIBRARY + LIT,
      });
      await page.run(async (waits) => {
        const card = window.a.appendChild(document.createElement('x-card'));
        await card.updateComplete.catch(() => {});
        if (waits) await new Promise((resolve) => setTimeout(resolve));
        card.user = { name: 'Mended' };
        card.requestUpdate();
      }, waits);
      await page.reports(1);
      expect([page.caught, page.text]).to.eql([[], 'Mended']);
    });
  }

  const failsOnSecondUpdate = define('render() { if (this.hasUpdated) boom(); }', 'Lit.LitElement');

  it("is not blamed on the child that changes another element's property", async () => {
    const page = await open(
      `<script>${failsOnSecondUpdate}</script><x-card></x-card>
       <error-boundary id="a"><i onclick="document.querySelector('x-card').requestUpdate()"></i></error-boundary>`,
      { head: LIBRARY + LIT },
    );
    page.$('i').click();
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('is caught for an element that was in the page before the load', async () => {
    const page = await open(`<script>${failsOnSecondUpdate}</script>${layout(CARD)}${LIBRARY}`, {
      head: LIT,
    });
    page.$('#a x-card').requestUpdate();
    await page.reports(1);
    expect(page.caught).to.eql(['a:render']);
  });

  it("is caught for a tag from before the load that shares the library's Lit", async () => {
    const page = await open(`<error-boundary id="a"><early-lit></early-lit></error-boundary>`, {
      head: script('/bundle/shared-lit.js'),
    });
    await page.reports(1);
    expect(page.caught).to.eql(['a:render']);
  });
});
