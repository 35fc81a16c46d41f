// The examples of what is caught, and of how to change or explain that.
import { expect } from '@open-wc/testing';
import { DEFAULT } from '../../support/page.js';
import { clickAndSee, FAILING, openBundled, SAVE } from './checks.js';

export default {
  async 'debug.js'(name) {
    const page = await openBundled(name, FAILING, 'mode=development');
    const said = [];
    page.window.console.info = (format) => said.push(format);
    await clickAndSee(page, DEFAULT);
    expect(said.join()).to.include('rule 1');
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
