import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script } from '../support/page.js';

const CARD = `<script>
  window.broken = true;
  customElements.define('x-card', class extends HTMLElement {
    connectedCallback() { if (window.broken) boom(); }
  });
</script>`;

async function openPage(attributes = 'auto-retry', more = '') {
  const page = await open(
    `${CARD}<input id="field" aria-label="Field">
    <error-boundary id="b" ${attributes}><x-card>Card</x-card><button id="go" onclick="boom()"></button>${more}</error-boundary>`,
    { head: LIBRARY + script('/bundle/fake-timers.js?platform=node') },
  );
  await page.settle();
  /** Lets `ms` pass on the page's clock, and gives the number of resets so far. */
  const after = async (ms) => {
    page.window.clock.tick(ms);
    await page.settle();
    return page.probe.resets.length;
  };
  return { page, boundary: page.$('#b'), after };
}

describe('auto-retry', () => {
  it('resets three times when bare, after about 1, 2 and 4 seconds', async () => {
    const { page, boundary, after } = await openPage();
    for (const [index, wait] of [1000, 2000, 4000].entries()) {
      expect(await after(wait * 0.89)).to.equal(index);
      expect(await after(wait * 0.22)).to.equal(index + 1);
    }
    expect(await after(600_000)).to.equal(3);
    expect(page.probe.resets[0].reason).to.equal('auto-retry');
    expect([boundary.retryCount, page.text]).to.eql([3, DEFAULT]);
  });

  it('waits at most 30 seconds, and cards do not retry in step', async () => {
    const { page, after } = await openPage('auto-retry="8"');
    for (let count = 1; count <= 8; count++) expect(await after(30_000)).to.equal(count);
    page.run(() => {
      const card = '<error-boundary auto-retry><x-card></x-card></error-boundary>';
      document.body.innerHTML = card.repeat(30);
    });
    await page.settle();
    expect(await after(1000)).to.be.within(9, 37);
  });

  it('brings the content back, and starts anew after a healthy minute or new keys', async () => {
    const { page, boundary, after } = await openPage('auto-retry="1"');
    page.window.broken = false;
    await after(1100);
    await after(58_000);
    expect([page.text, boundary.retryCount]).to.eql(['Card', 1]);
    await after(2000);
    expect(boundary.retryCount).to.equal(0);
    page.window.broken = true;
    boundary.append(page.$('x-card'));
    await page.settle();
    expect([await after(1100), await after(9000)]).to.eql([2, 2]);
    boundary.resetKeys = ['next'];
    expect([await after(0), boundary.retryCount, await after(1100)]).to.eql([3, 0, 4]);
  });

  it('is off by default, can be turned on and off while failed, and warns of a bad value', async () => {
    const { page, boundary, after } = await openPage('');
    expect(await after(9000)).to.equal(0);
    for (const [value, count] of [
      [true, 3],
      ['2', 2],
      [false, 0],
      ['false', 0],
      [null, 0],
      [-1, 0],
      ['x', 0],
      [5, 5],
    ]) {
      boundary.autoRetry = value;
      expect(boundary.autoRetry).to.equal(count);
    }
    expect(page.probe.warned).to.eql(
      ['-1', 'x'].map((text) => `<error-boundary>: auto-retry="${text}" must be a whole number.`),
    );
    await page.settle();
    expect(await after(1100)).to.equal(1);
    boundary.autoRetry = 0;
    expect(await after(9000)).to.equal(1);
  });

  for (const [target, key, value, type] of [
    ['navigator', 'onLine', false, 'online'],
    ['Document.prototype', 'visibilityState', 'hidden', 'visibilitychange'],
  ]) {
    it(`waits while ${key} is ${value}`, async () => {
      const { page, after } = await openPage();
      page.run(`() => {
        window.state = ${JSON.stringify(value)};
        Object.defineProperty(${target}, '${key}', { get: () => state });
      }`);
      expect(await after(600_000)).to.equal(0);
      page.run(`() => {
        state = ${value === false ? 'true' : '"visible"'};
        document.dispatchEvent(new Event('${type}', { bubbles: true }));
      }`);
      expect(await after(0)).to.equal(1);
    });
  }

  it('ends when the boundary is removed, and goes on if it was only moved', async () => {
    const { page, boundary, after } = await openPage();
    boundary.remove();
    expect(page.window.clock.countTimers()).to.equal(0);
    page.$('body').append(boundary);
    await page.settle();
    expect(await after(1100)).to.equal(1);
  });

  it('leaves a handler’s error alone, and announces it', async () => {
    const { page, boundary, after } = await openPage();
    page.window.broken = false;
    await after(1100);
    page.$('#go').click();
    await page.settle();
    expect([await after(9000), page.text]).to.eql([1, DEFAULT]);
    expect(boundary.shadowRoot.querySelector('[role=alert]')).to.not.equal(null);
  });

  it('leaves alone what a handler’s async work throws', async () => {
    const { page, after } = await openPage();
    page.window.broken = false;
    await after(1100);
    page.run(`() => {
      go.onclick = async () => (await fetch('/'), boom());
      go.click();
    }`);
    await page.shows(DEFAULT);
    expect(await after(9000)).to.equal(1);
  });

  it('neither moves the focus nor announces the fallback again', async () => {
    const { page, boundary, after } = await openPage();
    const alerts = () => boundary.shadowRoot.querySelectorAll('[role=alert]').length;
    expect(alerts()).to.equal(1);
    // The visitor was on Try again, and has clicked on nothing since.
    boundary.shadowRoot.querySelector('button').focus();
    boundary.requestUpdate();
    await page.settle();
    page.focused.blur();
    await after(1100);
    expect([alerts(), page.text, page.focused.localName]).to.eql([0, DEFAULT, 'body']);
    boundary.reset();
    await page.settle();
    expect(alerts()).to.equal(1);
    page.$('#field').focus();
    page.window.broken = false;
    await after(4400);
    expect([page.text, page.focused.id]).to.eql(['Card', 'field']);
  });

  it('gives retryCount to each kind of fallback', async () => {
    const { page, boundary } = await openPage(
      '',
      '<template slot="fallback"><b data-boundary-error="retryCount"></b></template>',
    );
    await page.shows('0');
    boundary.reset();
    await page.shows('1');
    page.run(`() => {
      customElements.define('x-fallback', class extends HTMLElement {
        set retryCount(count) { this.textContent = 'element ' + count; }
      });
      b.fallbackElement = 'x-fallback';
      b.reset();
    }`);
    await page.shows('element 2');
    boundary.fallbackRender = ({ retryCount }) => `function ${retryCount}`;
    await page.shows('function 2');
    expect(page.probe.warned).to.eql([]);
  });
});
