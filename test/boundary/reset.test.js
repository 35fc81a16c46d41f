import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, LIT, open, serve, uniqueUrl, until } from '../support/page.js';

const card = (body, base = 'HTMLElement') => `<script>
  window.broken = true;
  function check() { if (broken) boom(); }
  customElements.define('x-card', class extends ${base} { ${body} });</script>`;
const lit = (body) => card(body, 'Lit.LitElement');
const openCard = (definition, content = '<x-card n="1"></x-card>') =>
  open(`${definition}<error-boundary id="a"><input>${content}</error-boundary>`, {
    head: LIBRARY + LIT,
  });

const DONE = `this.textContent = 'ok'`;
const SLOT = 'render() { return Lit.html`<slot></slot>`; }';

describe('reset really retries', () => {
  const CARDS = {
    connectedCallback: card(`connectedCallback() { check(); ${DONE}; }`),
    "connectedCallback's timer": card(
      `connectedCallback() { setTimeout(() => { check(); ${DONE}; }); }`,
    ),
    "connectedCallback's promise": card(
      `connectedCallback() { this.load(); } async load() { await null; check(); ${DONE}; }`,
    ),
    "connectedCallback's promise, started after an await": card(
      `async connectedCallback() { await null; this.load(); } async load() { await null; check(); ${DONE}; }`,
    ),
    'an error that connectedCallback hands over': card(
      `connectedCallback() { Promise.resolve().then(() => { check(); ${DONE}; }).catch((e) => ErrorBoundary.showBoundary(this, e)); }`,
    ),
    attributeChangedCallback: card(
      `static observedAttributes = ['n']; attributeChangedCallback() { check(); setTimeout(() => ${DONE}); }`,
    ),
    render: lit(`render() { check(); return 'ok'; }`),
    'a render that connectedCallback awaits': lit(
      `async connectedCallback() { super.connectedCallback(); await this.updateComplete; ${DONE}; }
       render() { check(); return Lit.html\`<slot></slot>\`; }`,
    ),
    'a render that throws text, with a then on updateComplete': lit(
      `connectedCallback() { super.connectedCallback(); this.updateComplete.then(() => {}); }
       render() { if (broken) throw 'boom'; return 'ok'; }`,
    ),
    firstUpdated: lit(`${SLOT} firstUpdated() { check(); ${DONE}; }`),
    'an async firstUpdated': lit(`${SLOT} async firstUpdated() { await null; check(); ${DONE}; }`),
    'an update for a changed property': lit(
      `static properties = { n: {} }; ${SLOT} updated(changed) { if (changed.has('n')) { check(); ${DONE}; } }`,
    ),
  };
  const WAYS = {
    'reset()': (boundary) => boundary.reset(),
    'reset-keys': (boundary) => boundary.setAttribute('reset-keys', crypto.randomUUID()),
  };

  for (const [name, definition] of Object.entries(CARDS)) {
    for (const [way, retry] of Object.entries(WAYS)) {
      it(`${name}, by ${way}`, async () => {
        const page = await openCard(definition);
        const [boundary, element, input] = ['#a', 'x-card', 'input'].map((selector) =>
          page.$(selector),
        );
        input.value = 'typed';
        await page.shows(DEFAULT);

        retry(boundary);
        await until(() => page.caught.length === 2);
        await page.shows(DEFAULT);

        page.window.broken = false;
        retry(boundary);
        await page.shows('ok');
        await page.settle();
        expect(boundary.hasError).to.equal(false);
        expect(page.probe.reported.length + page.probe.logged.length, 'reports').to.equal(2);
        expect([page.$('x-card'), page.$('input'), input.value]).to.eql([element, input, 'typed']);
      });
    }
  }

  it('every element that failed, each once', async () => {
    const page = await openCard(
      card(`connectedCallback() { check(); this.append('ok'); }`),
      '<x-card><x-card></x-card></x-card><x-card></x-card>',
    );
    page.window.broken = false;
    page.$('#a').reset();
    await page.shows('ok ok ok');
  });

  it('without running a firstUpdated that had worked', async () => {
    const page = await openCard(
      lit(`${SLOT} firstUpdated() { this.append('once'); } updated() { check(); }`),
    );
    await page.reports(1);
    page.window.broken = false;
    page.$('#a').reset();
    await page.settle();
    expect(page.text).to.equal('once');
  });

  it('but replays no listener, and reconnects nothing for one', async () => {
    const page = await openCard(
      card(
        `connectedCallback() { this.append('once'); this.onclick = () => setTimeout(boom); addEventListener('ping', () => boom()); }`,
      ),
    );
    page.$('x-card').click();
    page.run(() => dispatchEvent(new Event('ping')));
    await page.reports(2);
    page.$('#a').reset();
    await page.reports(2);
    expect(page.text).to.equal('once');
  });

  const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>';
  const LOADS = {
    'a.svg': [(url) => `<img src="${url}">`, SVG, (page) => page.$('img').naturalWidth],
    'picture.svg': [
      (url) => `<picture><source srcset="${url}"><img></picture>`,
      SVG,
      (page) => page.$('img').naturalWidth,
    ],
    'a.js': [
      (url) => `<script src="${url}"></script>`,
      'window.loaded = true',
      (page) => page.window.loaded,
    ],
  };
  for (const [name, [tag, body, isLoaded]] of Object.entries(LOADS)) {
    it(`a failed load of ${name}`, async () => {
      const url = uniqueUrl(name);
      const page = await open(
        `<error-boundary id="a" catch-resources>${tag(url)}</error-boundary>`,
      );
      await page.shows(DEFAULT);
      expect(page.$('#a').error.message).to.contain(url);
      page.$('#a').reset();
      await until(() => page.caught.length === 2);
      await serve(url, body);
      page.$('#a').reset();
      await until(() => isLoaded(page));
      expect(page.caught).to.eql(['a:resource', 'a:resource']);
    });
  }

  const FATAL = {
    script: `<script id="culprit">window.runs = (window.runs ?? 0) + 1; boom()</script>`,
    constructor: `<x-card id="culprit"></x-card>${card('constructor() { super(); window.runs = (window.runs ?? 0) + 1; boom(); }')}`,
  };
  for (const [name, html] of Object.entries(FATAL)) {
    it(`but fails again for a ${name}, until that is gone`, async () => {
      const page = await open(`<error-boundary id="a">content${html}</error-boundary>`);
      const boundary = page.$('#a');
      const { error } = boundary;
      boundary.reset();
      await boundary.updateComplete;
      expect([boundary.error, page.text, page.window.runs]).to.eql([error, DEFAULT, 1]);
      page.$('#culprit').remove();
      boundary.reset();
      await page.shows('content');
      await page.reports(1);
    });
  }

  it('template content, which is built anew', async () => {
    const page = await openCard(
      card(`constructor() { super(); check(); } connectedCallback() { ${DONE}; }`),
      `<template data-boundary-content>text <x-card></x-card><script>check()</script></template> after`,
    );
    await page.reports(2);
    page.$('#a').reset();
    await page.reports(4);
    page.window.broken = false;
    page.$('#a').reset();
    await page.shows('text ok after');
    expect(page.$('#a').querySelectorAll('x-card')).to.have.length(1);
  });

  it('template content that a script adds, and builds it once for a move', async () => {
    const page = await open('');
    page.run(() => {
      const boundary = document.body.appendChild(document.createElement('error-boundary'));
      boundary.innerHTML = '<template data-boundary-content><p>built</p></template>';
    });
    await page.shows('built');
    const paragraph = page.$('p');
    page.$('body').prepend(page.$('error-boundary'));
    await page.settle();
    expect([page.$('p'), page.text]).to.eql([paragraph, 'built']);
  });

  it('failed boundaries inside, through closed roots', async () => {
    const page = await open(`<error-boundary id="a"><div></div></error-boundary>`);
    const root = page.$('div').attachShadow({ mode: 'closed' });
    root.innerHTML = '<error-boundary></error-boundary>';
    const reasons = [];
    root.firstChild.addEventListener('boundary-reset', ({ detail }) => reasons.push(detail.reason));
    root.firstChild.showError('inner');
    page.$('#a').showError('outer');
    page.$('#a').reset();
    await page.$('#a').updateComplete;
    expect([reasons, root.firstChild.hasError]).to.eql([['ancestor'], false]);
  });
});

describe('reset()', () => {
  it('does nothing while healthy or nested, and fires before the state clears and the retry runs', async () => {
    const page = await openCard(card(`connectedCallback() { check(); ${DONE}; }`));
    const boundary = page.$('#a');
    const seen = [];
    boundary.addEventListener('boundary-reset', (event) => {
      seen.push([event.bubbles, boundary.hasError]);
      page.window.broken = false;
      boundary.reset('nested');
    });
    boundary.reset(1, 2);
    expect([
      boundary.hasError,
      boundary.hasAttribute('has-error'),
      boundary.error,
      boundary.info,
    ]).to.eql([false, false, undefined, undefined]);
    boundary.reset('healthy');
    await boundary.updateComplete;
    expect(page.text).to.equal('ok');
    expect(seen).to.eql([[false, true]]);
    expect(page.probe.resets).to.eql([{ id: 'a', reason: 'imperative-api', args: [1, 2] }]);
  });

  const LOOPS = {
    'at once': card(
      'connectedCallback() { this.onclick = () => boom(); if (window.looping) boom(); }',
    ),
    'from a listener': card(
      'connectedCallback() { this.onclick = () => boom(); if (window.looping) this.click(); }',
    ),
  };
  for (const [name, definition] of Object.entries(LOOPS)) {
    it(`stops after 25 resets that fail ${name}, and works again after a quiet second`, async () => {
      const page = await openCard(
        definition,
        '<template data-boundary-content><x-card></x-card></template>',
      );
      // The page's clock stands still, so that a slow machine cannot spread the resets out.
      let now = 5000;
      page.window.performance.now = () => now;
      page.run(() => {
        window.looping = true;
        window.a.addEventListener('boundary-error', () => window.a.reset());
      });
      await page.click(Object.assign(page.$('x-card'), { textContent: 'go' }));
      await until(() => page.probe.warned.length);
      await page.shows(DEFAULT);
      page.window.looping = false;
      now += 900;
      page.$('#a').reset();
      // WebKit reports the first failure of the second kind a task late, which looks like a new one.
      expect(page.probe.resets.length).to.be.within(25, name === 'at once' ? 25 : 26);
      expect(page.probe.warned).to.have.length(1);
      now += 1001;
      page.$('#a').reset();
      expect(page.$('#a').hasError).to.equal(false);
    });
  }

  it('is not limited while each one works', async () => {
    const page = await open(`<error-boundary id="a"><i onclick="boom()"></i></error-boundary>`);
    page.window.performance.now = () => 5000;
    for (let count = 0; count < 30; count++) {
      page.$('i').click();
      page.$('#a').reset();
      await page.settle();
    }
    expect(page.probe.resets).to.have.length(30);
  });
});
