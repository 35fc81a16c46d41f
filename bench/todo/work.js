import { nextTask, time } from '../work.js';

// What a visitor does with a to-do list. Each app has an input `.new`, and in each item a
// checkbox `.toggle` and a button `.remove`. An item that is ticked off has the class `done`.

const ITEMS = 100;
const DEPTH = 20;

/** Builds the page, and gives the app's container. Without the library, the tag is a plain element. */
function buildPage(place) {
  const app = '<div id="app"></div>';
  const content =
    place === 'inside'
      ? `<error-boundary>${app}</error-boundary>`
      : `<error-boundary><p>A widget</p></error-boundary>${app}`;
  document.body.innerHTML = '<div>'.repeat(DEPTH) + content + '</div>'.repeat(DEPTH);
  return document.getElementById('app');
}

/** Like `querySelectorAll`, through shadow roots. */
const findAll = (root, selector) =>
  [...root.querySelectorAll('*')].flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? findAll(element.shadowRoot, selector) : []),
  ]);

// React watches `input.value`, and takes an assignment for its own rather than the visitor's.
const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;

function enter(input, text) {
  const options = { bubbles: true, composed: true };
  setValue.call(input, text);
  input.dispatchEvent(new InputEvent('input', options));
  input.dispatchEvent(new KeyboardEvent('keydown', { ...options, key: 'Enter' }));
}

/** `mount` renders the app into a container. `place` is `inside` or `beside` a boundary. */
export const todoWork = (mount) => ({
  async todo(place) {
    const container = buildPage(place);
    mount(container);
    await nextTask();

    /** Times `act` for each of `targets`, with the updates and the layout that follow. */
    async function timeStep(targets, act, [selector, count]) {
      const took = await time(async () => {
        targets.forEach(act);
        await nextTask();
        if (!container.offsetHeight) throw new Error('The app is not on show.');
      });
      const { length } = findAll(container, selector);
      if (length !== count) throw new Error(`The app has ${length} of ${selector}, not ${count}.`);
      return took;
    }

    const inputs = Array(ITEMS).fill(findAll(container, '.new')[0]);
    const type = (input, index) => enter(input, `Task ${index}`);
    const click = (element) => element.click();
    const adding = await timeStep(inputs, type, ['.toggle', ITEMS]);
    const ticking = await timeStep(findAll(container, '.toggle'), click, ['.done', ITEMS]);
    const removing = await timeStep(findAll(container, '.remove').reverse(), click, ['.toggle', 0]);
    return adding + ticking + removing;
  },
});
