// The examples for React, Vue and Lit.
import { expect } from '@open-wc/testing';
import { DEFAULT } from '../../support/page.js';
import { clickAndSee, handsOver, openApp, openBundled, recipe } from './checks.js';

export default {
  'ReactAdapter.jsx': recipe('mount=mount-react.jsx', {
    fallback: (message) => `${message}. Try again`,
  }),
  'ReactTag.jsx': recipe('mount=mount-react.jsx', {
    around: (app) => `<error-boundary>${app}</error-boundary>`,
    recovers: false,
  }),
  async 'vue-error-handler.js'() {
    await recipe('mount=mount-vue.js')('VueTag.vue');
    const page = await openApp('VueTag.vue', 'mount=mount-vue.js');
    await clickAndSee(page, DEFAULT);
    await page.reports(1);
    expect(page.caught).to.eql([':listener']);
  },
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
