// The examples of logging.
import { expect } from '@open-wc/testing';
import { DEFAULT } from '../../support/page.js';
import { clickAndSee, FAILING, openBundled } from './checks.js';

export default {
  async 'log-errors.js'(name) {
    const page = await openBundled(name, FAILING);
    await clickAndSee(page, DEFAULT);
    expect({ ...page.window.tracked[0] }).to.eql({
      message: 'boom',
      area: 'a',
      source: 'listener',
      componentStack: 'button\nerror-boundary\nbody\nhtml',
    });
  },
  async 'sentry-errors.js'(name) {
    const page = await openBundled(name, FAILING, 'mount=mount-sentry.js');
    page.$('button').click();
    page.run(() => window.a.showError(new Error('handed over')));
    await page.window.Sentry.flush();
    const messages = Array.from(
      page.window.sentryEvents,
      (event) => event.exception.values[0].value,
    );
    expect(messages).to.have.members(['boom', 'handed over']);
  },
};
