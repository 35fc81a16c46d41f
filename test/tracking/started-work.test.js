import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, serve } from '../support/page.js';
import { openButtons, STARTED_WORK } from './failures.js';

for (const [name, [source, work]] of Object.entries(STARTED_WORK)) {
  describe(name, () => {
    it('goes to the boundary of the child that started it, and is reported once', async () => {
      const page = await openButtons(work, LIBRARY);
      page.$('#inside').click();
      await page.reports(1);
      expect(page.caught).to.eql([`a:${source}`]);
      expect(page.$('#a').info.element).to.equal(page.$('#inside'));
      expect(page.$('#a').error).to.equal(page.probe.reported[0].error);
      expect(page.text).to.equal(`${DEFAULT} b page`);

      page.$('#neighbour').click();
      await page.reports(2);
      expect(page.caught).to.eql([`a:${source}`, `b:${source}`]);
    });

    it('is spared outside, even in the same task as a click inside', async () => {
      const page = await openButtons(work, LIBRARY);
      page.run(() => {
        const { work } = window;
        window.inside.addEventListener('ping', () => {
          setTimeout(() => {});
          window.outside.click();
        });
        window.inside.dispatchEvent(new Event('ping'));
        window.work = () => {};
        window.inside.click();
        window.work = work;
      });
      await page.reports(1);
      page.run(() => {
        window.inside.dispatchEvent(new Event('other'));
        window.work();
      });
      await page.reports(2);
      expect(page.caught).to.eql([]);
    });

    it('follows a child that moved, and spares the boundary of one that was removed', async () => {
      const page = await openButtons(work, LIBRARY);
      const button = page.$('#inside');
      page.run(() => {
        window.inside.click();
        window.b.append(window.inside);
      });
      await page.reports(1);
      page.run(() => {
        window.inside.click();
        window.inside.remove();
      });
      await page.reports(2);
      expect(button.isConnected).to.equal(false);
      expect(page.caught).to.eql([`b:${source}`]);
    });
  });
}

describe('many children at once', () => {
  it('blames exactly the one of fifty identical cards that fails', async () => {
    const [good, bad] = await Promise.all([serve('good.json', '{}'), serve('bad.html', '<html>')]);
    const cards = Array.from(
      { length: 50 },
      (_, i) =>
        `<error-boundary id="c${i}"><data-card src="${i === 37 ? bad : good}"></data-card></error-boundary>`,
    );
    const page = await open(`
      <script>
        customElements.define('data-card', class extends HTMLElement {
          connectedCallback() { this.load(); }
          async load() {
            await (await fetch(this.getAttribute('src'))).json();
            this.textContent = 'ok';
          }
        });
      </script>${cards.join('')}`);
    await page.shows(`${'ok '.repeat(37)}${DEFAULT}${' ok'.repeat(12)}`);
    await page.reports(1);
    expect(page.caught).to.eql(['c37:promise']);
  });
});
