import { expect } from '@open-wc/testing';
import { DEFAULT, open, script } from '../support/page.js';

async function openCard(state, value = 'hide') {
  const card = await (await fetch('/server-card')).text();
  const page = await open(`<error-boundary id="a" failed-content="${value}">${card}</error-boundary>
    <script>cardState = '${state}'; card = document.querySelector('server-card');
    fromServer = card.shadowRoot.querySelector('p')</script>${script('/bundle/hydration.js')}`);
  await page.shows(value === 'keep' ? `card ${DEFAULT}` : DEFAULT);
  expect(page.caught).to.eql(['a:render']);
  return page;
}

async function expectOnce(page) {
  page.$('#a').reset();
  await page.settle();
  expect(page.text).to.equal('card');
  const paragraph = page.window.card.shadowRoot.querySelector('p');
  expect(page.window.getComputedStyle(paragraph).color).to.equal('rgb(255, 0, 0)');
  return paragraph;
}

describe('a server-rendered Lit child shows once after a reset', () => {
  for (const value of ['hide', 'keep', 'disconnect']) {
    it(`if it failed to hydrate: ${value}`, async () => {
      const page = await openCard('differs', value);
      expect((await expectOnce(page)).firstElementChild.localName).to.equal('b');
    });
  }

  it('if it has rendered again meanwhile', async () => {
    const page = await openCard('differs');
    page.window.card.requestUpdate();
    await page.settle();
    await expectOnce(page);
  });

  it("if its render threw, and it then hydrates the server's nodes", async () => {
    const page = await openCard('throws');
    page.window.cardState = 'fine';
    expect(await expectOnce(page)).to.equal(page.window.fromServer);
  });
});
