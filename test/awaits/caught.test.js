import { expect } from '@open-wc/testing';
import { FAILURES } from '../fixtures/awaits/failures.js';
import { STARTS } from '../fixtures/awaits/starts.js';
import { shareOf } from '../support/matrix.js';
import { DEFAULT, LIBRARY, open, script, serve, uniqueUrl, until } from '../support/page.js';
import { ENGINE } from './engine.js';

const BUILDS = {
  'as written, beside the classic script':
    LIBRARY + script('/bundle/awaits/app.js?mode=development'),
  'minified in one bundle with the main entry': script('/bundle/awaits/app-with-library.js'),
  'as written, beside the main entry compiled for ES2016':
    script('/bundle/main-entry.js?target=es2016') +
    script('/bundle/awaits/app.js?mode=development'),
};
const PLACES = ['a', 'b', 'page'];

let urls;
before(async () => {
  urls = {
    list: await serve('list.json', '{"items":[1]}'),
    other: await serve('other.json', '{}'),
    module: await serve('module.js', 'export {};'),
    missing: uniqueUrl('missing.js'),
  };
});

async function openApp(head) {
  const page = await open(
    '<error-boundary id="a"></error-boundary><error-boundary id="b"></error-boundary><div id="page"></div>',
    { head },
  );
  page.window.urls = urls;
  // ky tries out a stream as it loads, which in WebKit is more of the page's code in this task.
  await page.settle();
  return page;
}

/** Calls `act`, waits for one more error on the window, and tells who caught it. */
async function catchersOf(page, act) {
  const count = page.probe.reported.length;
  page.probe.caught.length = 0;
  act();
  await page.reports(count + 1);
  return page.caught.join();
}

for (const [build, head] of Object.entries(BUILDS)) {
  describe(`a dropped async function, ${build}, that fails by`, () => {
    for (const failure of shareOf(Object.keys(FAILURES), build, Object.keys(BUILDS))) {
      it(`${failure} goes to its own boundary, and the page's to none`, async () => {
        const page = await openApp(head);
        const seen = {};
        const expected = {};
        for (const way of Object.keys(STARTS)) {
          seen[way] = [];
          expected[way] = ['a:promise', 'b:promise', ''];
          for (const place of PLACES) {
            seen[way].push(
              await catchersOf(page, () => page.window.start(way, place, failure, true)),
            );
          }
        }
        expect(seen).to.eql(expected);
      });

      it(`${failure} blames none of those who run it well at the same time`, async () => {
        const page = await openApp(head);
        for (const culprit of PLACES) {
          const catchers = await catchersOf(page, () => {
            for (const place of PLACES)
              page.window.start('a listener', place, failure, place === culprit);
          });
          expect(catchers).to.be.oneOf(['', `${culprit}:promise`]);
        }
      });
    }
  });
}

describe('a Save button whose attribute drops the promise', () => {
  it('shows the fallback on a real click, with the error that was thrown', async () => {
    const page =
      await open(`<error-boundary id="a"><button onclick="save()">Save</button></error-boundary>
      <script>
        async function save() {
          const response = await fetch('${urls.missing}', { method: 'POST' });
          if (!response.ok) throw new Error('Not saved');
        }
      </script>`);
    await page.click(page.$('button'));
    await page.reports(1);
    await page.shows(DEFAULT);
    expect(page.$('#a').error).to.equal(page.probe.reported[0].error);
    expect(page.$('#a').info.element).to.equal(page.$('button'));
  });
});

describe('twenty identical cards that load at once through one function', () => {
  const BAD = ['c2', 'c3', 'c17'];
  const CHECKS = {
    'a TypeError': 'items.length',
    'an Error': `if (!items) throw new Error('No items')`,
    'a string': `if (!items) throw 'No items'`,
  };
  const IDS = Array.from({ length: 20 }, (_, index) => `c${index}`);

  /** `request` is the code that gives a card's response. Resolves once the good cards are done. */
  async function openCards(check, request) {
    const card = (id) =>
      `<error-boundary id="${id}"><data-card src="${BAD.includes(id) ? urls.other : urls.list}?${id}"></data-card></error-boundary>`;
    const page = await open(`<script>
      const held = [];
      const hold = (url) => new Promise((resolve) => held.push(resolve)).then(() => fetch(url));
      window.release = () => held.shift()();
      async function load(card) {
        const url = card.getAttribute('src');
        const response = await ${request};
        const { items } = await response.json();
        ${check};
        card.textContent = 'ok';
      }
      customElements.define('data-card', class extends HTMLElement {
        connectedCallback() { load(this); }
      });
      </script>${IDS.map(card).join('')}`);
    await until(() => page.text.match(/\bok\b/g)?.length === 17 || page.caught.length > 3);
    return page;
  }

  const failedOn = (page) => IDS.filter((id) => page.$(`#${id}`).hasError);

  for (const [name, check] of Object.entries(CHECKS)) {
    it(`show a fallback for those that fail with ${name}, and for no healthy one`, async () => {
      // WebKit may resume several cards in one batch, and misses a failure among those. So one card
      // is held back, which every engine must catch.
      const page = await openCards(check, `(url.endsWith('?c17') ? hold(url) : fetch(url))`);
      await page.reports(2);
      page.window.release();
      await page.reports(3);
      expect(failedOn(page)).to.include('c17');
      if (ENGINE === 'WebKit') expect(BAD).to.include.members(failedOn(page));
      else expect(failedOn(page)).to.eql(BAD);
    });

    it(`show it in every engine if those three get ${name} one after another`, async () => {
      const page = await openCards(check, `(url.includes('other.json') ? hold(url) : fetch(url))`);
      for (let count = 1; count <= BAD.length; count++) {
        page.window.release();
        await page.reports(count);
      }
      expect(failedOn(page)).to.eql(BAD);
    });
  }
});
