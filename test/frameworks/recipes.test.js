import { expect } from '@open-wc/testing';
import { blocks, tryAgain } from '../support/examples.js';
import { inFullMatrix } from '../support/matrix.js';
import { DEFAULT, open, script, until } from '../support/page.js';

/*
 * Runs the code of the manual's pages for Svelte, Preact, Solid and Angular: three cards, of which
 * the middle one fails. `test/fixtures/manual/accounts.js` is the code that the cards call.
 */

const ZONE = script('/bundle/zone.js');
const SVELTE = {
  folder: 'svelte',
  cards: 'Cards.svelte',
  single: 'FullPage.svelte',
  cures: 'Cures.svelte',
};
const JSX = { cards: 'Cards.tsx', single: 'Page.tsx', cures: 'Cures.jsx' };
const SOLID = { ...JSX, folder: 'solid', query: { jsx: 'solid' } };
const SOLID_2 = { ...JSX, folder: 'solid2' };
const ANGULAR = {
  folder: 'angular',
  cards: 'cards.ts',
  single: 'page.ts',
  cures: 'cures.ts',
  query: { angular: 22 },
};

/** The cards load with the page's helper for tasks, and not in the framework's own way. */
const withTask = (recipe) => ({ ...recipe, usesTask: true });
const OLDER_ANGULAR = withTask({ folder: 'angular', cards: 'older-app.ts' });

const inDevelopment = (recipe) => ({ ...recipe, query: { ...recipe.query, mode: 'development' } });

/** Angular's tools compile `await` away for zone.js, which cannot follow the native one. */
const withZone = (recipe) => ({
  ...recipe,
  head: ZONE,
  query: { ...recipe.query, target: 'es2016' },
});

const RECIPES = [
  ['Svelte', SVELTE],
  ['Preact', { ...JSX, folder: 'preact', query: { jsx: 'preact' } }],
  ['Solid 1', SOLID],
  ['Solid 2', SOLID_2],
  ['Angular 22', ANGULAR],
  ...inFullMatrix(
    ['Svelte in development', inDevelopment(SVELTE)],
    ['Solid 1 in development', inDevelopment(SOLID)],
    ['Solid 2 in development', inDevelopment(SOLID_2)],
    ['Angular 22 in development', inDevelopment(ANGULAR)],
    ['Angular 22 with zone.js', withZone(ANGULAR)],
    ['Angular 22 with zone.js and native await', { ...ANGULAR, head: ZONE }],
  ),
];

const TASK_RECIPES = [
  ['Svelte', withTask(SVELTE)],
  ['Solid 1', withTask(SOLID)],
  ['Angular 22', withTask(ANGULAR)],
  ...inFullMatrix(['Angular 22 with zone.js', withTask(withZone(ANGULAR))]),
];

const OLDER_RECIPES = [
  ['Angular 20', OLDER_ANGULAR],
  ...inFullMatrix(['Angular 20 with zone.js', withZone(OLDER_ANGULAR)]),
];

/** Each cell of the grid: the step of `accounts.js` that fails, and the button that leads there. */
const CELLS = {
  'the first render': { step: 'render' },
  'a later render': { step: 'data', message: /null/ },
  'an effect': { step: 'effect' },
  'a handler': { step: 'handler', button: 'Copy' },
  'an await in a handler': { step: 'save', button: 'Save' },
  'an await on mount': { step: 'load' },
};

const card = (id, plan = 'Free') => `User ${id}: ${plan} Save Copy`;
const around = (middle) => `${card(1)} ${middle} ${card(3)}`;

async function openExample({ folder, query, head = '', usesTask }, file, faults) {
  const settings = new URLSearchParams({ mount: `${folder}/mount.js`, ...query });
  const app = script(`/manual/${folder}/${file}?${settings}`);
  if (usesTask) head += '<script>usesTask = true</script>';
  const page = await open(`<div id="app"></div><div id="outside"></div>${app}`, { head });
  Object.assign(page.window, { faults: new Set(faults), gates: {}, calls: [], tracked: [] });
  return page;
}

async function openCards(recipe, ...faults) {
  const page = await openExample(recipe, recipe.cards, faults);
  page.window.show({ ids: [1, 2, 3] });
  return page;
}

const cardBoundaries = (page) => [
  ...page.window.document.querySelectorAll('error-boundary:not([catch-all])'),
];
const press = (page, id, label) =>
  [...cardBoundaries(page)[id - 1].querySelectorAll('button')]
    .find(({ textContent }) => textContent === label)
    .click();
const countOf = (page, call) => page.window.calls.filter((each) => each === call).length;

/** The number of the card that took each error. */
const takers = (page) =>
  Array.from(page.probe.caught, ({ info }) => cardBoundaries(page).indexOf(info.boundary) + 1);

/** Holds a request of `accounts.js` back, and gives a function that lets it end. */
function hold(page, call) {
  let release;
  page.window.gates[call] = new page.window.Promise((resolve) => (release = resolve));
  return release;
}

function testCell(recipe, name) {
  const { step, button, message = new RegExp(`(^|: )${step} 2$`) } = CELLS[name];
  it(`fails the right card for ${name}, and works after Try again`, async () => {
    const page = await openCards(recipe, `${step} 2`);
    const expectFailures = async (count) => {
      if (button) {
        await page.shows(around(card(2)));
        press(page, 2, button);
      }
      await until(() => page.probe.caught.length >= count);
      await page.shows(around(DEFAULT));
      await page.settle();
      expect(takers(page)).to.eql(Array(count).fill(2));
      expect(page.$('[has-error]').error.message).to.match(message);
      const told = page.probe.reported.length + page.probe.logged.length;
      expect(told, 'errors in the console').to.equal(count);
    };
    await expectFailures(1);
    tryAgain(page);
    await expectFailures(2);

    page.window.faults.clear();
    tryAgain(page);
    await page.shows(around(card(2)));
    press(page, 2, 'Save');
    await page.shows(around(card(2, 'Saved')));
    expect([countOf(page, 'load 1'), countOf(page, 'save 2')]).to.eql([1, step === 'save' ? 3 : 1]);
  });
}

it("the frameworks' pages have no code block that these tests leave out", () => {
  const run = {
    svelte: ['Boundary.svelte', 'Page.svelte', 'Card.svelte', 'run-task.js'],
    preact: ['Boundary.tsx', 'Card.tsx'],
    solid: ['Boundary.tsx', 'Card.tsx'],
    solid2: ['Boundary.tsx', 'Card.tsx'],
    angular: [
      'boundary.ts',
      'boundary-errors.ts',
      'page.html',
      'card.ts',
      'async-work.ts',
      'older-app.html',
    ],
  };
  for (const [folder, files] of Object.entries(run)) {
    const names = blocks.map(([name]) => name).filter((name) => name.startsWith(`${folder}/`));
    expect(names).to.have.members(files.map((file) => `${folder}/${file}`));
  }
});

function testLoads(recipe) {
  // Solid renders during the write, as a store calls its subscribers, so there it is the writer's.
  for (const step of recipe.folder.startsWith('solid') ? [] : ['load', 'save']) {
    it(`blames no card for a render outside that its ${step} sets off`, async () => {
      const page = await openCards(recipe, `outside after ${step} 2`);
      if (step === 'save') {
        await page.shows(around(card(2)));
        press(page, 2, 'Save');
      }
      await until(() => page.reported.some((message) => message.startsWith('outside')));
      await page.settle();
      expect(page.caught).to.eql([]);
    });
  }

  it('shows its own fallback, tells of the error, and resets by its keys', async () => {
    const page = await openExample(recipe, recipe.single, ['load 1', 'render 3']);
    for (const [id, text] of [
      [1, 'No account. Reload'],
      [2, card(2)],
      [3, 'No account. Reload'],
      [4, card(4)],
    ]) {
      page.window.show({ id });
      await page.shows(text);
    }
    expect([...page.window.tracked]).to.eql(['load 1', 'render 3']);
    expect(countOf(page, 'load 1')).to.equal(1);
  });

  it('does not fail for the request of an account that is no longer on show', async () => {
    const page = await openExample(recipe, recipe.single, ['load 1']);
    const release = hold(page, 'load 1');
    page.window.show({ id: 1 });
    await until(() => page.window.calls.includes('waiting load 1'));
    page.window.show({ id: 2 });
    await page.shows(card(2));
    release();
    await until(() => countOf(page, 'load 1'));
    await page.settle();
    expect([page.text, page.caught]).to.eql([card(2), []]);
  });
}

for (const [name, recipe] of RECIPES) {
  describe(`the recipe for ${name}`, () => {
    for (const cell of Object.keys(CELLS)) testCell(recipe, cell);

    it('fails again when a render throws the same value twice', async () => {
      const page = await openExample(recipe, recipe.cards, ['render 2']);
      page.window.thrown = new page.window.Error('cached');
      page.window.show({ ids: [1, 2, 3] });
      await page.shows(around(DEFAULT));
      tryAgain(page);
      await until(() => page.probe.caught.length === 2);
      await page.shows(around(DEFAULT));
    });

    it('fails no card for a handler that is cancelled', async () => {
      const page = await openCards(recipe, 'save 2');
      page.window.thrown = new page.window.DOMException('Cancelled', 'AbortError');
      await page.shows(around(card(2)));
      press(page, 2, 'Save');
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });

    it("catches a timer and a handler in a clickable row, by the page's cures", async () => {
      const page = await openExample(recipe, recipe.cures, []);
      page.window.show({});
      await page.shows(`${DEFAULT} Go Fine`);
      page.$('button').click();
      await page.shows(`${DEFAULT} ${DEFAULT} Fine`);
    });

    testLoads(recipe);
  });
}

for (const [name, recipe] of TASK_RECIPES) {
  describe(`a task in ${name}`, () => {
    testCell(recipe, 'an await on mount');
    testLoads(recipe);
  });
}

for (const [name, recipe] of OLDER_RECIPES) {
  describe(`the recipe for ${name}`, () => {
    for (const cell of ['a handler', 'an await in a handler', 'an await on mount'])
      testCell(recipe, cell);

    for (const step of ['render', 'effect']) {
      it(`gives the error of a card's ${step} to the whole app`, async () => {
        const page = await openCards(recipe, `${step} 2`);
        await page.shows(DEFAULT);
        expect(page.$('[has-error]').catchAll).to.equal(true);
        page.window.faults.clear();
        tryAgain(page);
        await page.shows(around(card(2)));
      });
    }
  });
}
