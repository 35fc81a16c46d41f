/* global React, h, render, boundary, show, failOnRelease */
import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';
import { expectBlamed, openReact, openVue } from './apps.js';

// Only Chromium lets a page force a collection.
const describeWithGc = window.gc ? describe : describe.skip;

const ROUNDS = 20;

/** The panel's own button closes it, with a handler of the component that stays. */
function showInReact() {
  function App() {
    const [isOpen, setOpen] = React.useState(false);
    const close = () => (setOpen(false), window.onClose?.());
    const panel = h('section', null, h('button', { id: 'close', onClick: close }, 'close'));
    const opener = h('button', { id: 'open', onClick: () => setOpen(true) }, 'open');
    return h('main', null, opener, isOpen && panel);
  }
  render(boundary('a', [h('input'), h(App)]));
}

function showInVue() {
  const App = {
    data: () => ({ isOpen: false }),
    methods: {
      close() {
        this.isOpen = false;
        window.onClose?.();
      },
    },
    template: `<main><button id="open" @click="isOpen = true">open</button>
      <section v-if="isOpen"><button id="close" @click="close">close</button></section></main>`,
  };
  show('<Guard name="a"><input><App /></Guard>', { components: { App } });
}

const APPS = {
  'React 19': [() => openReact('react=19'), showInReact],
  'React 18': [() => openReact('react=18'), showInReact],
  Vue: [() => openVue('mode=production'), showInVue],
};

/** Gives a weak reference to the panel. */
async function openAndClose(page) {
  page.$('#open').click();
  await until(() => page.$('section'));
  const panel = new WeakRef(page.$('section'));
  page.$('#close').click();
  await until(() => !page.$('section'));
  return panel;
}

async function expectCollected(page, panels) {
  const alive = () => panels.filter((panel) => panel.deref()).length;
  for (let tries = 0; tries < 20 && alive(); tries++) {
    await page.settle();
    await window.gc({ type: 'major', execution: 'async' });
  }
  expect(alive()).to.equal(0);
}

for (const [name, [openApp, showApp]] of Object.entries(APPS)) {
  describeWithGc(`a panel that its own button closes, in ${name}`, () => {
    it('is freed', async () => {
      const page = await openApp();
      page.run(showApp);
      const panels = [];
      for (let round = 0; round <= ROUNDS; round++) panels.push(await openAndClose(page));
      // The framework itself may hold on to the last one.
      await expectCollected(page, panels.slice(0, -1));
    });

    it("leaves the button's request to the component, even once it is freed", async () => {
      const page = await openApp();
      page.run(showApp);
      page.$('input').value = 'milk';
      page.run(() => (window.onClose = () => (failOnRelease('save'), (window.onClose = null))));
      const first = await openAndClose(page);
      await openAndClose(page);
      await expectCollected(page, [first]);
      page.window.release();
      await expectBlamed(page, 1, ['a:save']);
      await page.shows('a failed');
      expect(page.$('input').value).to.equal('milk');
    });
  });
}
