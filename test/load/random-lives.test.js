import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { FULL_MATRIX } from '../support/matrix.js';
import { DEFAULT, open } from '../support/page.js';

/** Each action has what it does to the page, and what it does to the model. */
const ACTIONS = {
  throw: [(page, boundary) => boundary.querySelector('i').click(), fail],
  dispatch: [
    (page, boundary) =>
      boundary
        .querySelector('i')
        .dispatchEvent(new page.window.ErrorEvent('error', { bubbles: true })),
    fail,
  ],
  showError: [(page, boundary) => boundary.showError('boom'), fail],
  reset: [(page, boundary) => boundary.reset(), clear],
  keyA: [
    (page, boundary) => boundary.setAttribute('reset-keys', 'a'),
    (model) => (model.key = 'a'),
  ],
  keyB: [(page, boundary) => (boundary.resetKeys = ['b']), (model) => (model.key = 'b')],
  move: [
    (page, boundary) =>
      (boundary.parentNode.id === 'one' ? page.$('#two') : page.$('#one')).append(boundary),
    () => {},
  ],
  toggleRender: [
    (page, boundary) =>
      (boundary.fallbackRender = boundary.fallbackRender ? null : () => 'rendered'),
    (model) => (model.hasRender = !model.hasRender),
  ],
  toggleSlotted: [
    (page, boundary) =>
      page.$('p')
        ? page.$('p').remove()
        : boundary.insertAdjacentHTML('beforeend', '<p slot="fallback">slotted</p>'),
    (model) => (model.hasSlotted = !model.hasSlotted),
  ],
};

function fail(model) {
  model.errors++;
  model.failed = true;
}

function clear(model) {
  if (model.failed) model.resets++;
  model.failed = model.shown = false;
}

function update(model) {
  if (model.shown && model.key !== model.seenKey) clear(model);
  model.seenKey = model.key;
  model.shown = model.failed;
  if (!model.failed) return 'content';
  if (model.hasRender) return 'rendered';
  return model.hasSlotted ? 'slotted' : DEFAULT;
}

// The actions of a batch run in one task. There are too few resets to meet the loop limit.
const batches = fc.array(
  fc.array(fc.constantFrom(...Object.keys(ACTIONS)), { minLength: 1, maxLength: 3 }),
  { maxLength: 12, size: 'max' },
);

describe('through random errors, resets, key changes, moves and fallback changes', () => {
  it('either the content or the fallback shows, and every error is reported once', async () => {
    const page = await open('<div id="one"></div><div id="two"></div>');
    const { reported, logged, caught, resets } = page.probe;
    const property = fc.asyncProperty(batches, async (life) => {
      for (const list of [reported, logged, caught, resets]) list.length = 0;
      page.$('error-boundary')?.remove();
      page.$('#one').innerHTML = '<error-boundary><i onclick="boom()">content</i></error-boundary>';
      const boundary = page.$('error-boundary');
      const model = { errors: 0, resets: 0, failed: false };
      for (const batch of life) {
        for (const name of batch) ACTIONS[name][0](page, boundary);
        for (const name of batch) ACTIONS[name][1](model);
        await page.settle();
        const text = update(model);
        expect([page.text, boundary.hasError, resets.length]).to.eql([
          text,
          model.failed,
          model.resets,
        ]);
        expect([caught.length, reported.length + logged.length]).to.eql([
          model.errors,
          model.errors,
        ]);
      }
    });
    await fc.assert(property, { seed: 20261221, numRuns: FULL_MATRIX ? 120 : 40 });
  });
});
