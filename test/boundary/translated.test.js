import { expect } from '@open-wc/testing';
import { open } from '../support/page.js';

const PAGE = `<error-boundary id="a">content
  <p slot="fallback"><code data-boundary-error="message"><!--anchor--></code></p>
</error-boundary>`;

/** What page translators make of a text node. */
const TRANSLATIONS = {
  'wraps it in font elements': '<font><font>uno dos</font></font>',
  'splits it': '<font>uno</font> <span>dos</span>',
  'rewrites it': 'uno dos',
};

describe('a placeholder shows the next error after a translator', () => {
  for (const [name, html] of Object.entries(TRANSLATIONS)) {
    it(name, async () => {
      const page = await open(PAGE);
      const [boundary, code] = [page.$('#a'), page.$('code')];
      const anchor = code.firstChild;
      boundary.showError('one');
      await page.shows('one');

      code.lastChild.replaceWith(page.window.document.createRange().createContextualFragment(html));
      boundary.requestUpdate();
      await page.settle();
      expect(page.text, 'the translation stays').to.equal('uno dos');

      boundary.reset();
      await page.shows('content');
      boundary.showError('two');
      await page.shows('two');
      expect(code.firstChild).to.equal(anchor);
    });
  }
});
