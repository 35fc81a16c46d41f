import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { BUILDS, takeTurns } from './turns.js';
import { USES } from './uses.js';

const manual = await (await fetch('/docs/libraries.md')).text();
const [, , ...rows] = manual
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .map((line) => line.split('|').map((cell) => cell.trim()));
const exceptions = Object.fromEntries(rows.map(([, name, ...cells]) => [name, cells]));

/** What the manual says of every use that its table does not list: by itself, and with `ownedBy`. */
const RULE = ['missed', 'caught'];

/** What a cell of the table promises for A, B and the page. */
function promised(cell, { isLink }) {
  const [first, later] = cell === 'own boundary only' ? ['caught', 'missed'] : [cell, cell];
  return { a: isLink ? 'caught' : first, b: later };
}

async function expectCell(cell, use, build, options) {
  const { page, ...widgets } = await takeTurns(use, build, options);
  expect(widgets).to.eql(promised(cell, use));
  expect(page, "the page's error").to.be.oneOf(['missed', 'kept']);
}

describe('the table of libraries', () => {
  it('has only rows that are tested', () => {
    expect(Object.keys(USES)).to.include.members(Object.keys(exceptions));
  });
});

for (const [name, use] of Object.entries(USES)) {
  describe(name, () => {
    const [alone, withOwnedBy] = exceptions[name] ?? RULE;

    const builds = Object.keys(BUILDS).filter((build) => BUILDS[build](use));
    for (const build of shareOf(builds, name, Object.keys(USES))) {
      it(`is ${alone} in ${build}`, () => expectCell(alone, use, build));
    }

    it(`is ${withOwnedBy} with ownedBy`, () =>
      expectCell(withOwnedBy, use, 'a minified bundle', { remedy: true }));

    // The first tick comes straight from A's call, before the library has set itself again.
    if (use.failAt === 1) return;
    it('blames nobody wrongly on the first call', async () => {
      const outcomes = await takeTurns(use, 'a minified bundle', { failAt: 1 });
      expect(Object.entries(outcomes).filter(([, end]) => end.startsWith('blamed'))).to.eql([]);
    });
  });
}
