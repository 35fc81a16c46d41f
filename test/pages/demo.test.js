import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { axeViolations, DEFAULT, openUrl, until } from '../support/page.js';

const failedCards = (page) =>
  [...page.window.document.querySelectorAll('[has-error]')].map(
    (element) => element.closest('section').id,
  );
const sources = (page) =>
  [...page.window.document.querySelectorAll('#log .source')].map(({ textContent }) => textContent);

async function openDemo() {
  const page = await openUrl('/demo/index.html');
  await until(() => page.$('#form details') && page.$('sales-total').textContent);
  return page;
}

const WIDGETS = {
  handler: ['listener', 'Add an item'],
  api: ['promise', '$48,210'],
  render: ['render', 'for its data. Break'],
  timer: ['callback', ':'],
  script: ['script', '14 °C'],
  contacts: ['render', 'Billing 555 0142'],
  nested: ['render', 'Inner. Seats: 1'],
  form: ['listener', 'Save'],
  kept: ['listener', 'Send'],
  await: ['promise', 'A-1042: $310'],
  run: ['promise', '120 reams'],
  owned: ['callback', '0.92 EUR 151.40 JPY 0.79 GBP'],
};

describe('the demo', () => {
  it('opens with nothing failed and an empty log', async () => {
    const page = await openDemo();
    await until(() =>
      ['120 reams', '14 °C', 'Billing 555 0142'].every((text) => page.text.includes(text)),
    );
    expect([failedCards(page), sources(page)]).to.eql([[], []]);
    expect(page.text).to.include('Log No errors yet');
  });

  it('shows a new entry of the log on a phone, clear of the card that failed', async () => {
    const page = await openDemo();
    page.frame.style.width = '375px';
    await until(() => page.window.innerWidth === 375);
    const button = page.$('#timer [data-break]');
    await page.click(button);
    await until(() => sources(page).length);
    const { top, bottom } = page.$('#log .source').getBoundingClientRect();
    expect(top).to.be.above(button.getBoundingClientRect().bottom);
    expect(bottom).to.be.below(page.window.innerHeight);
  });

  it('misses the callback of a shared interval, and catches it with ownedBy', async () => {
    const page = await openDemo();
    await page.click(page.$('#miss [data-break=plain]'));
    await until(() => sources(page).length);
    expect([failedCards(page), sources(page)]).to.eql([[], ['missed']]);
    expect(page.$('#log li').textContent).to.match(
      /taken by no boundary.*<queue-length>.*setInterval.*Cure: .*ownedBy/s,
    );

    await page.click(page.$('#miss [data-break=owned]'));
    await until(() => page.text.includes(`3 waiting everyTick(draw) ${DEFAULT}`));
    expect([failedCards(page), sources(page)]).to.eql([['miss'], ['callback', 'missed']]);
    expect(page.$('#log li').textContent).to.contain('taken by <error-boundary>');

    await page.click(page.$('#miss [data-mend]'));
    await until(() => page.text.includes('1 waiting everyTick(draw) 1 waiting'));
  });

  it('breaks and mends each widget by mouse, and logs the source', async () => {
    const page = await openDemo();
    for (const [id, [source, healthyText]] of Object.entries(WIDGETS)) {
      const logged = sources(page).length;
      await page.click(page.$(`#${id} [data-break]`));
      await until(() => failedCards(page).length);
      expect([failedCards(page), sources(page)[0]]).to.eql([[id], source]);
      await page.click(page.$(`#${id} [data-mend]`));
      await until(() => !failedCards(page).length && page.text.includes(healthyText));
      expect(sources(page)).to.have.length(logged + 1);
      expect(page.$('#log li').textContent).to.contain('Why: ');
      expect(page.$(`#${id} details code`).textContent).to.contain('<error-boundary');
    }
  });

  it('keeps a draft and switches users, by keyboard', async () => {
    const page = await openDemo();
    const press = async (...keys) => {
      for (const key of keys) await sendKeys({ press: key });
    };
    await page.click(page.$('input'));
    await sendKeys({ type: 'draft' });
    await press('Tab', 'Tab', 'Enter');
    await until(() => failedCards(page).includes('form'));
    await press('Tab', 'Enter');
    await until(() => !failedCards(page).length);
    expect(page.$('input').value).to.equal('draft');

    page.$('#user').focus();
    await press('ArrowDown');
    await until(() => failedCards(page).includes('keys'));
    await press('ArrowDown');
    await until(() => !failedCards(page).length);
    expect(page.$('#keys user-plan').shadowRoot.textContent).to.equal('Seats: 25');
  });

  it('keeps, hides or disconnects the form whose save failed', async () => {
    const page = await openDemo();
    const [form, select] = [page.$('#kept form'), page.$('#treatment')];
    await page.click(page.$('#kept [data-break]'));
    await until(() => page.text.includes('Send Not saved.'));
    for (const value of ['hide', 'disconnect', 'keep']) {
      select.value = value;
      select.dispatchEvent(new page.window.Event('change'));
      await page.settle();
      expect([form.getClientRects().length > 0, form.isConnected]).to.eql([
        value === 'keep',
        value !== 'disconnect',
      ]);
    }
  });

  it("runs the page's task again for Try again", async () => {
    const page = await openDemo();
    const boundary = page.$('#run error-boundary');
    await until(() => page.text.includes('120 reams'));
    await page.click(page.$('#run [data-break]'));
    await until(() => boundary.hasError);
    boundary.querySelector('p').textContent = '';
    boundary.dataset.url = 'api/stock.json';
    await page.click(boundary.shadowRoot.querySelector('button'));
    await until(() => page.text.includes('120 reams'));
  });

  it('brings the orders back by itself', async () => {
    const page = await openDemo();
    page.$('#auto [data-break]').click();
    await until(() => page.text.includes('Retries so far: 0'));
    page.window.ordersDownUntil = 0;
    await until(() => page.text.includes('17 open'));
    expect(page.$('#auto error-boundary').retryCount).to.equal(1);
  });

  it('changes the default fallback while it is on show', async () => {
    const page = await openDemo();
    page.$('#house [data-break]').click();
    const texts = { german: 'Noch einmal', custom: 'a TypeError', ours: DEFAULT };
    for (const [value, text] of Object.entries(texts)) {
      Object.assign(page.$('#default'), { value }).dispatchEvent(new page.window.Event('change'));
      await until(() => page.text.includes(text));
    }
  });

  it('fails only the box whose subscriber threw', async () => {
    const page = await openDemo();
    await page.click(page.$('#owned [data-break]'));
    await until(() => page.text.includes(`0.92 EUR ${DEFAULT} 0.79 GBP`));
    page.window.publishRates({ JPY: null, GBP: 0.8 });
    expect(page.text).to.include(`0.92 EUR ${DEFAULT} 0.80 GBP`);
  });

  it('shows the message of a failure after await', async () => {
    const page = await openDemo();
    await page.click(page.$('#await [data-break]'));
    await until(() => page.text.includes('its promise. api/missing.json: 404'));
    expect(failedCards(page)).to.eql(['await']);
  });

  for (const scheme of ['light', 'dark']) {
    it(`passes axe healthy and failed, and fits a phone: ${scheme}`, async () => {
      const page = await openDemo();
      const { documentElement } = page.window.document;
      documentElement.style.colorScheme = scheme;
      expect(await axeViolations(page)).to.eql([]);
      for (const id of Object.keys(WIDGETS)) {
        page.$(`#${id} [data-break]`).click();
        await until(() => failedCards(page).includes(id));
      }
      for (const details of documentElement.querySelectorAll('details')) details.open = true;
      expect(await axeViolations(page)).to.eql([]);
      page.frame.style.width = '320px';
      await until(() => page.window.innerWidth === 320);
      expect(documentElement.scrollWidth).to.be.at.most(320);
    });
  }
});
