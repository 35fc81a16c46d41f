// The examples of what is caught, and of how to change or explain that.
import { expect } from '@open-wc/testing';
import { code } from '../../support/examples.js';
import { DEFAULT, open, until } from '../../support/page.js';
import { clickAndSee, FAILING, html, openBundled, SAVE } from './checks.js';

export default {
  'rule-calls.html': html(DEFAULT),
  'after-await.html': html(DEFAULT, SAVE),
  'rule-own-loop.html': async (name) => (await open(code[name])).shows(DEFAULT),
  async 'rule-helper-loop.html'(name) {
    const page = await open(code[name]);
    for (const [id, text] of [
      ['missed', 'Missed Caught'],
      ['caught', `Missed ${DEFAULT}`],
    ]) {
      page.$(`#${id} button`).click();
      await until(() => page.reported.length);
      await page.shows(text);
    }
  },
  async 'rule-router.html'(name) {
    const page = await open(code[name]);
    page.$('a').click();
    await page.reports(1);
    expect(page.caught).to.eql([]);
  },
  async 'shared-request.html'(name) {
    const uncured = code[name].replace('ErrorBoundary.ownedBy(this, ', '(');
    for (const [body, blamed] of [
      [code[name], 'second:promise'],
      [uncured, 'first:promise'],
    ]) {
      const page = await open(body);
      for (const id of ['first', 'second']) page.$(`#${id} button`).click();
      await page.reports(1);
      expect(page.caught).to.eql([blamed]);
    }
  },
  async 'debug.js'(name) {
    const page = await openBundled(name, FAILING, 'mode=development');
    const said = [];
    page.window.console.info = (format) => said.push(format);
    await clickAndSee(page, DEFAULT);
    expect(said.join()).to.include('rule 1');
  },
  'return-the-promise.html': html(DEFAULT, SAVE),
  async 'follow-awaits.js'(name) {
    const page = await openBundled(name, FAILING);
    const { value } = Object.getOwnPropertyDescriptor(page.window.Promise.prototype, 'constructor');
    expect(value).to.equal(page.window.Promise);
    await clickAndSee(page, DEFAULT);
  },
  async 'element-only.js'(name) {
    const page = await openBundled(name, `${SAVE}<safe-area><button>Save</button></safe-area>`);
    await clickAndSee(page, DEFAULT);
  },

  async 'src/tracking/platform/post-task.ts'(name) {
    if (!window.scheduler) this.skip();
    const body = FAILING.replace('boom()', `scheduler.postTask(() => { throw 'text' })`);
    await clickAndSee(await openBundled(name, body, 'mount=mount-tracker.js'), DEFAULT);
  },
};
