// The examples of logging.
import { expect } from '@open-wc/testing';
import { FAILING, openBundled } from './checks.js';

export default {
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
    const { extra } = page.window.sentryEvents[messages.indexOf('handed over')];
    expect({ ...extra }).to.eql({ area: 'a', componentStack: 'error-boundary\nbody\nhtml' });
  },
};
