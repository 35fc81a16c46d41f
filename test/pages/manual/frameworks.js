// The examples for React, Vue and Lit.
import { expect } from '@open-wc/testing';
import { ENGINE } from '../../awaits/engine.js';
import { DEFAULT, serve } from '../../support/page.js';
import { clickAndSee, handsOver, openApp, openBundled, recipe } from './checks.js';

export default {
  'ReactAdapter.jsx': recipe('mount=mount-react.jsx', {
    fallback: (message) => `${message}. Try again`,
  }),
  async 'Cards.jsx'(name) {
    const page = await openBundled(name, '<div id="app"></div>', 'mount=mount-cards.jsx');
    const cards = ['{"items": [1]}', '{}', '{"items": [1, 2]}'];
    const [first, bad, last] = await Promise.all(cards.map((card) => serve('card.json', card)));
    // WebKit may resume several cards in one batch, and a failure among those is missed.
    if (ENGINE === 'WebKit') {
      page.window.show([first, last]);
      await page.shows('1 items 2 items');
    }
    page.window.show([first, bad, last]);
    await page.shows('1 items Failed 2 items');
  },
  async 'VueAdapter.vue'(name) {
    const body = '<div id="app"></div><script>usesAdapter = true</script>';
    const page = await openBundled(name, body, 'mount=mount-vue.js');
    const show = (phone) =>
      page.window.show({
        contacts: [
          { name: 'A', phone: '1' },
          { name: 'B', phone },
        ],
      });
    show(null);
    await page.shows('A 1 B cannot be shown.');
    show('2');
    await page.shows('A 1 B 2');
  },
  'ReactTag.jsx': recipe('mount=mount-react.jsx', {
    around: (app) => `<error-boundary>${app}</error-boundary>`,
    recovers: false,
  }),
  'VueTag.vue': recipe('mount=mount-vue.js'),
  async 'vue-error-handler.js'() {
    const page = await openApp('VueTag.vue', 'mount=mount-vue.js');
    await clickAndSee(page, DEFAULT);
    await page.reports(1);
    expect(page.caught).to.eql([':listener']);
  },
  'ReactHandOver.jsx': handsOver('mount=mount-upload.jsx'),
  'VueHandOver.vue': handsOver('mount=mount-upload.js'),
  async 'LitTag.js'(name) {
    await recipe('mount=mount-lit.js')(name);
    const page = await openApp(name, 'mount=mount-lit.js');
    page.window.show(3);
    await page.shows(DEFAULT);
    page.window.loadName = () => 'Mended';
    page.$('error-boundary').reset();
    await page.shows('Mended');
  },
  async 'lit-card.js'(name) {
    const body = [1, 2].map(
      (id) => `<error-boundary><user-card user="${id}"></user-card></error-boundary>`,
    );
    const faults = `<script>faults = new Set(['load 2', 'save 2']); calls = []; gates = {}</script>`;
    const page = await openBundled(name, faults + body.join(''));
    const second = page.$('error-boundary + error-boundary');
    await page.shows(`Free Save ${DEFAULT}`);
    page.window.faults.delete('load 2');
    second.reset();
    await page.shows('Free Save Free Save');
    second.firstChild.shadowRoot.querySelector('button').click();
    await page.shows(`Free Save ${DEFAULT}`);
  },
  async 'RenderErrorsOnly.jsx'(name) {
    const page = await openApp(name, 'mount=mount-react.jsx');
    page.$('button').click();
    await page.reports(1);
    expect(page.text).to.equal('User 1');
    page.window.show(3);
    await page.shows('Failed');
  },
};
