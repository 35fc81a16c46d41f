import { expect } from '@open-wc/testing';
import { DEFAULT, script, until } from './page.js';

/** The manual's code blocks, as `[file name, code, page]`. `manual.mjs` serves them. */
export const blocks = await (await fetch('/manual/')).json();
export const code = Object.fromEntries(blocks);

/** The script tag of a block, bundled. */
export const example = (name, query = '') => script(`/manual/${name}?${query}`);

export const APP = '<div id="app"></div>';

/**
 * Gives `recipe(names, tests)`, which groups the tests that run the blocks `names`.
 * A block of `page` that no call names fails a test.
 */
export function recipesOf(page) {
  const covered = new Set();
  it(`each block of ${page} has a check`, () => {
    const names = blocks.filter((block) => block[2] === page).map(([name]) => name);
    expect(names).to.have.members([...covered]);
  });
  return (names, tests) => {
    for (const name of names) covered.add(name);
    describe(`the recipe ${names.join(' with ')}`, tests);
  };
}

export const messages = (page) => Array.from(page.probe.caught, ({ error }) => error.message);

export const tryAgain = (page) =>
  page.$('[has-error]').shadowRoot.querySelector('[part=retry]').click();

/** Try again fails anew while the cause remains, and gives `text` once `mend` has run. */
export async function failsUntilMended(page, mend, text, beside = '') {
  await page.shows(DEFAULT + beside);
  const failures = page.probe.caught.length;
  tryAgain(page);
  await until(() => page.probe.caught.length > failures);
  await page.settle();
  await page.shows(DEFAULT + beside);
  await mend();
  tryAgain(page);
  await page.shows(text + beside);
}
