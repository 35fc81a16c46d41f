import { expect } from '@open-wc/testing';
import { script } from '../support/page.js';
import { expectSame } from './compare.js';

// An app's build may compile our `await` into a `then`. Angular's does so for zone.js.
const library = script('/bundle/main-entry.js?target=es2016');

const PAGES = { alone: '', 'after zone.js': script('/bundle/zone.js') };

describe('the library, compiled for ES2016,', () => {
  for (const [name, first] of Object.entries(PAGES)) {
    it(`leaves chains and awaits as they are, ${name}`, async () => {
      const page = await expectSame(
        async (log) => {
          const response = await fetch('data:,1');
          log(await response.json().then((count) => count + 1));
          log(await Promise.reject(new Error('Handled')).catch(String));
        },
        { library, head: (tag) => first + tag, errors: 0 },
      );
      expect([page.caught, [...page.probe.logged]]).to.eql([[], []]);
    });
  }
});
