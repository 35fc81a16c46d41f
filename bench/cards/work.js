import { nextTask, time } from '../work.js';

const NAMES = Array.from({ length: 1000 }, (_, index) => `Item ${index}`);

/** `mount` renders a card for each name. Without the library, the tag is a plain element. */
export const cardsWork = (mount) => ({
  cards() {
    document.body.innerHTML =
      '<error-boundary style="display: contents"><div></div></error-boundary>';
    const container = document.querySelector('div');
    return time(async () => {
      mount(container, NAMES);
      await nextTask();
      if (container.children.length !== NAMES.length || !container.offsetHeight)
        throw new Error('The cards are not on show.');
    });
  },
});
