import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { DEFAULT } from '../support/page.js';
import { openTurns, resizeOften, takeTurns } from './turns.js';

const MACHINERY = [
  'a frame loop',
  'an interval',
  'a timeout that sets itself',
  'a window listener',
];
const CALLBACKS = ['an arrow', 'a named function', 'a bound method', 'a class field'];
const KINDS = [
  ...MACHINERY.flatMap((machine) => CALLBACKS.map((callback) => `${machine}, as ${callback}`)),
  'an interval that a helper set',
];

const BUILDS = ['a plain bundle', 'one minified bundle with this package'];

for (const build of BUILDS) {
  describe(`an element's own work, in ${build}`, () => {
    for (const kind of shareOf(KINDS, build, BUILDS)) {
      it(`is caught for ${kind}`, async () => {
        const use = { file: 'own-machinery.js', kind, start: resizeOften };
        expect(await takeTurns(use, build)).to.eql({ a: 'caught', b: 'caught', page: 'missed' });
      });
    }

    for (const [remedy, owner, title] of [
      [false, 'a', "includes another's subscriber that throws during its write"],
      [true, 'b', 'leaves that subscriber to the element that ownedBy names'],
    ]) {
      it(title, async () => {
        const options = { failing: ['b'], failAt: 1, remedy };
        const page = await openTurns({ file: 'store-writer.js' }, build, options);
        page.$('[title=a]').click();
        await page.reports(1);
        expect(page.probe.caught.map(({ info }) => info.boundary.id).join()).to.equal(owner);
      });
    }

    it('is started again by a reset, after the success of $.ajax threw', async () => {
      const page = await openTurns({ file: 'ajax-retry.js' }, build, { failing: ['b'], failAt: 1 });
      await page.shows(`a: MIT ${DEFAULT} Page`);
      page.$('#b').reset();
      await page.shows('a: MIT b: MIT Page');
      expect({ ...page.window.turns.calls }).to.eql({ a: 1, b: 2 });
      await page.reports(1);
    });
  });
}
