import { expect } from '@open-wc/testing';
import { LIBRARY, open } from '../support/page.js';

const BEFORE = `<script>
  window.describeConstructor = () => Object.getOwnPropertyDescriptor(Promise.prototype, 'constructor');
  window.original = describeConstructor();
</script>`;

const BODY = `<error-boundary id="a"><i onclick="save()"></i><b onclick="return save()"></b></error-boundary>
  <script>
    async function save() {
      await new Promise((resolve) => setTimeout(resolve));
      boom();
    }
  </script>`;

const MODULE = `<script type="module">
  import * as entry from '/dist/index.js';
  window.ErrorBoundary = entry;
</script>`;

const ENTRIES = {
  'the classic script': LIBRARY,
  'the main entry': MODULE,
  'a second copy of the library': LIBRARY + MODULE,
};

/** Clicks the element, and tells whether the boundary caught the one error that follows. */
async function isCaught(page, selector) {
  page.probe.reported.length = page.probe.caught.length = 0;
  page.$(selector).click();
  await page.reports(1);
  return page.caught.length > 0;
}

for (const [entry, head] of Object.entries(ENTRIES)) {
  describe(`followAwaits, from ${entry},`, () => {
    let page, followAwaits;
    beforeEach(async () => {
      page = await open(BODY, { head: BEFORE + head });
      ({ followAwaits } = page.window.ErrorBoundary);
    });

    it('is on at first, and turns off and on any number of times', async () => {
      expect(await isCaught(page, 'i')).to.equal(true);
      for (const isOn of [true, false, false, true, true, false, true]) {
        followAwaits(isOn);
        expect(await isCaught(page, 'i')).to.equal(isOn);
      }
    });

    it('gives the constructor back as it was, and a returned promise is still caught', async () => {
      for (const isOn of [true, false, true, false]) followAwaits(isOn);
      expect({ ...page.window.describeConstructor() }).to.eql({ ...page.window.original });
      expect(await isCaught(page, 'b')).to.equal(true);
    });

    it('loses no error of a function that is waiting as it turns off', async () => {
      page.$('i').click();
      followAwaits(false);
      await page.reports(1);
      page.run(() => void window.save());
      await page.reports(2);
      expect(page.caught.length).to.be.at.most(1);
    });

    it('when off, leaves a rejection reported whose constructor the page reads', async () => {
      followAwaits(false);
      page.run(() => window.save().constructor.name);
      await page.reports(1);
    });
  });
}
