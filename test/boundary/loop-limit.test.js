import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script } from '../support/page.js';

/** A card that throws for a value below `good`. The limit's clock stands still, so each case is one second. */
async function openPage(good) {
  const page = await open(
    `<script>
      customElements.define('x-card', class extends HTMLElement {
        static observedAttributes = ['value'];
        attributeChangedCallback(name, before, value) { if (value < ${good}) boom(); }
      });
      function slide(value) {
        b.resetKeys = [value];
        card.setAttribute('value', value);
      }
    </script>
    <error-boundary id="b"><x-card id="card" value="0">Card</x-card></error-boundary>`,
    {
      head: `<script>performance.now = () => 1</script>${LIBRARY}${script('/bundle/fake-timers.js?platform=node')}`,
    },
  );
  await page.shows(DEFAULT);
  return page;
}

describe('reset keys and the loop limit', () => {
  it('shows the content as a slider goes through 40 bad values and then good ones', async () => {
    const page = await openPage(41);
    for (let value = 1; value <= 42; value++) {
      page.window.slide(value);
      await page.settle();
    }
    expect(page.probe.warned).to.have.length(1);
    await page.shows('Card');
  });

  it('shows it if the slider comes to rest on the value that was refused', async () => {
    const page = await openPage(26);
    for (let value = 1; value <= 26; value++) {
      page.window.slide(value);
      await page.settle();
    }
    expect(page.text).to.equal(DEFAULT);
    page.window.clock.tick(1000);
    await page.shows('Card');
  });

  it('still stops keys that change with each error', async () => {
    const page = await openPage(Infinity);
    const boundary = page.$('#b');
    const change = () => setTimeout(() => (boundary.resetKeys = [{}]));
    boundary.addEventListener('boundary-error', change);
    change();
    while (!page.probe.warned.length) await page.settle();
    for (let second = 0; second < 4; second++) {
      page.window.clock.tick(1000);
      await page.settle();
      await page.settle();
    }
    expect([page.probe.resets.length, page.text]).to.eql([26, DEFAULT]);
  });
});
