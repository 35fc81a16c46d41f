// The examples of the element's attributes, methods and functions.
import { expect } from '@open-wc/testing';
import { code } from '../../support/examples.js';
import { DEFAULT, LIBRARY, open, serve, uniqueUrl } from '../../support/page.js';
import { clickAndSee, FAILING, html, openBundled } from './checks.js';

export default {
  async 'run.html'(name) {
    const folder = uniqueUrl('');
    const page = await open(code[name], { head: `<base href="${folder}">${LIBRARY}` });
    await page.shows(DEFAULT);
    expect(page.$('#sales').error.message).to.equal('Sales: 404');
    await serve(`${folder}sales.json`, '{ "total": 42 }');
    page.$('#sales').reset();
    await page.shows('42');
  },
  async 'ignore-errors.js'(name) {
    const body = FAILING.replace('boom()', 'throw thrown');
    const page = await openBundled(name, body);
    for (const thrown of ['backdrop click', { status: 401 }, { status: 500 }]) {
      page.window.thrown = thrown;
      page.$('button').click();
    }
    await page.reports(3);
    expect(Array.from(page.probe.caught, ({ error }) => error)).to.eql([{ status: 500 }]);
  },
  async 'owned-by.js'(name) {
    const page = await openBundled(
      name,
      `<error-boundary id="a"><output></output></error-boundary>
      <error-boundary id="b"><button onclick="store.set(cart)">Add</button></error-boundary>
      <script>
        const subscribers = [];
        store = { subscribe: (callback) => subscribers.push(callback) };
        store.set = (value) => subscribers.forEach((callback) => callback(value));
        analytics = { send: () => boom('ping') };
        cart = { items: ['milk'] };
      </script>`,
    );
    await clickAndSee(page, '1 Add');
    await page.reports(1);
    expect(page.caught).to.eql([]);
    page.window.cart = null;
    await clickAndSee(page, `${DEFAULT} Add`);
  },
  async 'default-fallback.js'(name) {
    const page = await openBundled(name, FAILING, 'mount=mount-default-fallback.js');
    await clickAndSee(page, 'Das hat nicht geklappt. Noch einmal');
    page.window.showDetails();
    await page.shows('boom Reload');
    page.$('[slot] button').click();
    await page.shows('Go');
  },
  'fallback-slot.html': html('ReferenceError Back'),
  async 'content-template.html'(name) {
    const folder = uniqueUrl('');
    await serve(`${folder}weather-widget.js`, `weather.textContent = window.forecast.text`);
    const page = await open(code[name], { head: `<base href="${folder}">${LIBRARY}` });
    await page.shows(DEFAULT);
    page.window.forecast = { text: 'Sunny' };
    page.$('error-boundary').reset();
    await page.shows('Sunny');
  },
};
