import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, LIT, open } from '../support/page.js';

const NOTICE = `<script>
  customElements.define('x-notice', class extends HTMLElement {
    connectedCallback() {
      this.textContent = [this.error.message, this.info.source, this.params, typeof this.reset].join(' ');
    }
  });</script>`;

async function fail(page, message = 'boom', id = 'a') {
  page.run((id, message) => window[id].showError(new Error(message)), id, message);
  await page.$(`#${id}`).updateComplete;
}

describe('the fallback', () => {
  it('is the first kind that exists, and changes with the boundary', async () => {
    const page = await open(
      `${NOTICE}<error-boundary id="a" fallback-element="x-notice">content<p slot="fallback">slotted</p></error-boundary>`,
    );
    const boundary = page.$('#a');
    boundary.params = 7;
    boundary.fallbackRender = ({ error, info, params }) =>
      `<b>${error.message}</b> ${info.source} ${params}`;
    expect(page.text).to.equal('content');
    await fail(page);
    expect(page.text).to.equal('<b>boom</b> manual 7');
    boundary.params = 8;
    await page.shows('<b>boom</b> manual 8');
    boundary.fallbackRender = null;
    await page.shows('boom manual 8 function');
    boundary.removeAttribute('fallback-element');
    await page.shows('slotted');
    page.$('p').remove();
    await page.shows(DEFAULT);
  });

  it("may be a Node or another Lit's template, which the page's CSS reaches", async () => {
    const page = await open(
      `<style>.red { color: red }</style><error-boundary id="a">content</error-boundary>`,
      {
        head: LIBRARY + LIT,
      },
    );
    page.run(() => {
      window.a.fallbackRender = () =>
        Object.assign(document.createElement('p'), { className: 'red', textContent: 'node' });
    });
    await fail(page);
    expect(page.text).to.equal('node');
    expect(page.window.getComputedStyle(page.$('.red')).color).to.equal('rgb(255, 0, 0)');
    page.run(() => {
      window.a.fallbackRender = ({ reset }) =>
        window.Lit.html`<button @click=${() => reset(1)}>lit</button>`;
    });
    await page.shows('lit');
    page.$('button').click();
    await page.shows('content');
    expect(page.probe.resets[0].args).to.eql([1]);
    expect(page.$('#a').children).to.have.length(0);
  });

  it('builds a template on each error and not before', async () => {
    const page = await open(`<error-boundary id="a">content
      <template slot="fallback"><p data-boundary-error="message"></p></template></error-boundary>`);
    expect(page.$('p')).to.equal(null);
    await fail(page, 'one');
    const first = page.$('p');
    expect(page.text).to.equal('one');
    page.$('#a').reset();
    await fail(page, 'two');
    expect(page.text).to.equal('two');
    expect(first.isConnected).to.equal(false);
  });

  it('is found when the error comes before the parser reaches it', async () => {
    for (const fallback of [
      '<p slot="fallback"><script>0</script><b data-boundary-error="message"></b></p>',
      '<template slot="fallback"><b data-boundary-error="message"></b></template>',
    ]) {
      const page = await open(
        `<error-boundary><script>boom()</script>${fallback}</error-boundary>`,
      );
      await page.shows('boom');
    }
  });

  it('shows nothing if it is slotted and empty', async () => {
    const page = await open(
      `<error-boundary id="a">content<span slot="fallback"></span></error-boundary>`,
    );
    await fail(page);
    expect(page.text).to.equal('');
  });

  it('fills empty placeholders with text, for each error', async () => {
    const page = await open(`<error-boundary id="a"><p slot="fallback">
      <b data-boundary-error="name"></b> <i data-boundary-error="message"></i>
      <u data-boundary-error="message">mine</u><s hidden data-boundary-error="stack"></s></p></error-boundary>`);
    await fail(page, '<img src=x onerror=alert(1)>');
    expect(page.text).to.equal('Error <img src=x onerror=alert(1)> mine');
    expect(page.$('img')).to.equal(null);
    expect(page.$('s').textContent).to.equal(page.$('#a').error.stack);
    page.$('#a').reset();
    await fail(page, 'two');
    expect(page.text).to.equal('Error two mine');
  });

  it('resets its own boundary alone on a click, and submits no form', async () => {
    const page = await open(`<form onsubmit="boom('submitted'); return false">
      <error-boundary id="a">outer<div slot="fallback">failed
        <error-boundary id="b">inner<button slot="fallback" data-boundary-reset><b>again</b></button></error-boundary>
      </div></error-boundary></form>`);
    await fail(page, 'boom', 'a');
    await fail(page, 'boom', 'b');
    page.$('b').click();
    await page.shows('failed inner');
    expect(page.reported).to.eql([]);
  });

  it('by default has parts and slots, inherits the text style, and loses to any rule of the page', async () => {
    const page = await open(`<style>@layer page { ::part(fallback) { padding: 3px } }</style>
      <error-boundary id="a" style="color: rgb(1, 2, 3); font-size: 21px">
      <span slot="message">Kaputt.</span><span slot="retry">Nochmal</span></error-boundary>`);
    expect(page.text).to.equal('');
    await fail(page);
    expect(page.text).to.equal('Kaputt. Nochmal');
    const style = (part) =>
      page.window.getComputedStyle(page.$('#a').shadowRoot.querySelector(`[part=${part}]`));
    expect(style('fallback').paddingTop).to.equal('3px');
    for (const part of ['message', 'retry']) {
      expect([style(part).color, style(part).fontSize]).to.eql(['rgb(1, 2, 3)', '21px']);
    }
    page.$('[slot=retry]').click();
    expect(page.$('#a').hasError).to.equal(false);
  });

  it('sends its own errors to the next boundary out, but only while it is on show', async () => {
    const page = await open(`<error-boundary id="outer"><error-boundary id="a">
      <i slot="fallback" onclick="boom()"></i></error-boundary></error-boundary><error-boundary catch-all></error-boundary>`);
    page.$('i').click();
    expect(page.caught).to.eql([]);
    page.$('#a').fallbackRender = () => 'another kind';
    await fail(page);
    page.$('i').click();
    expect(page.caught).to.eql(['a:manual']);
    page.$('#a').fallbackRender = null;
    await page.$('#a').updateComplete;
    page.$('i').click();
    expect(page.caught).to.eql(['a:manual', 'outer:listener']);
    await page.reports(3);
  });

  const BROKEN = {
    fallbackRender: `a.fallbackRender = () => boom('broken')`,
    'fallback-element': `customElements.define('x-bad', class extends HTMLElement { constructor() { super(); boom('broken'); } });
      a.fallbackElement = 'x-bad'`,
    "fallback-element's connectedCallback": `customElements.define('x-bad', class extends HTMLElement { connectedCallback() { boom('broken'); } });
      a.fallbackElement = 'x-bad'`,
  };
  for (const [kind, code] of Object.entries(BROKEN)) {
    it(`passes a ${kind} that throws outward, or else reports it and shows the default`, async () => {
      const boundary = `<error-boundary id="a"><i onclick="boom()"></i></error-boundary><script>${code}</script>`;
      const nested = await open(`<error-boundary id="outer">${boundary}</error-boundary>`);
      await fail(nested);
      expect(nested.$('#outer').error.message).to.equal('broken');

      const alone = await open(boundary);
      alone.$('i').click();
      await alone.reports(2);
      expect(alone.reported).to.eql(['boom', 'broken']);
      expect(alone.text).to.equal(DEFAULT);
    });
  }

  it('comes back when a framework replaces the children', async () => {
    const page = await open(`<error-boundary id="a">content</error-boundary>`);
    page.$('#a').fallbackRender = () => 'fallback';
    await fail(page);
    await page.settle();
    page.$('#a').textContent = 'new content';
    await page.shows('fallback');
  });
});

describe('the host', () => {
  it('leaves its children grid items, and can be hidden', async () => {
    const page = await open(`<div style="display: grid; grid-template-columns: 50px 50px">
      <error-boundary id="a"><p>1</p><p id="second">2</p></error-boundary></div>`);
    expect(page.$('#second').offsetLeft - page.$('p').offsetLeft).to.equal(50);
    page.$('#a').hidden = true;
    expect(page.text).to.equal('');
  });

  it('hides its fallback by style.css until it is defined', async () => {
    const page = await open(
      `<error-boundary>content<p slot="fallback">fallback</p></error-boundary>`,
      {
        head: '<link rel="stylesheet" href="/dist/style.css">',
      },
    );
    expect(page.text).to.equal('content');
    expect(page.window.document.styleSheets[0].cssRules[0].name).to.equal('error-boundary');
  });
});
