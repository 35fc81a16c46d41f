/* global libraries */
import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { script } from '../support/page.js';
import { describeSame, expectSame } from './compare.js';
import { SCENARIOS } from './popular.js';

const head = (tag) => tag + script('/bundle/popular.js?external=util');

// The first place is the one in which the library loads.
for (const places of [['outside', 'child'], ...inFullMatrix(['child', 'outside'])]) {
  describeSame(`a popular library works as it does without us (${places})`, SCENARIOS, {
    head,
    places,
  });
}

// Dexie follows its own work across `await` only if `then` prints as native.
const DEXIE = {
  'commits a transaction of two steps, and rolls back one that throws': [
    async (log) => {
      const { Dexie } = await libraries.dexie();
      const db = new Dexie(crypto.randomUUID());
      db.version(1).stores({ rows: 'id' });
      const addTwo = (id, finish) =>
        db
          .transaction('rw', db.rows, async () => {
            await db.rows.add({ id });
            await db.rows.add({ id: id + 1 });
            return finish();
          })
          .catch(String);
      log(await addTwo(1, () => 'committed'), await db.rows.count());
      log(await addTwo(3, () => boom('rolled back')), await db.rows.count());
      await db.delete();
    },
    ['["committed",2]', '["Error: rolled back",2]'],
  ],
  'updates a live query for a table that it read after an await': [
    async (log) => {
      const { Dexie, liveQuery } = await libraries.dexie();
      const db = new Dexie(crypto.randomUUID());
      db.version(1).stores({ rows: 'id', totals: 'id' });
      let onCount;
      const nextCount = () => when((resolve) => (onCount = resolve));
      const counts = liveQuery(async () => (await db.rows.count()) + (await db.totals.count()));
      const subscription = counts.subscribe((count) => onCount(count));
      log(await nextCount());
      const [count] = await Promise.all([nextCount(), db.totals.add({ id: 1 })]);
      log(count);
      subscription.unsubscribe();
      await db.delete();
    },
    ['[0]', '[1]'],
  ],
};

const PAGES = {
  'with no boundary on the page': { hasBoundary: false, places: ['outside'] },
  'inside a boundary': { places: ['child'] },
};

for (const [where, options] of Object.entries(PAGES)) {
  describe(`Dexie, ${where},`, () => {
    for (const [name, [program, lines]] of Object.entries(DEXIE)) {
      it(name, async () => {
        const page = await expectSame(program, { head, errors: 0, ...options });
        expect([...page.window.lines]).to.eql(lines);
      });
    }
  });
}
