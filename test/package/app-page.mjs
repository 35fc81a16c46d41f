import assert from 'node:assert/strict';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';

/* global window, document, location */

/* What each app of `apps` must do in a browser, however it was built. */

/** Runs before the app. `changedGlobals` then names each function or accessor of the platform's that is another. */
function watchGlobals() {
  const read = () => {
    const found = new Map();
    const note = (name, holder) => {
      for (const [key, { value, get, set }] of Object.entries(
        Object.getOwnPropertyDescriptors(holder),
      ))
        if (typeof value === 'function' || get) found.set(`${name}.${key}`, set ?? get ?? value);
    };
    note('window', window);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(window))) {
      if (typeof value !== 'function') continue;
      note(name, value);
      if (value.prototype) note(`${name}.prototype`, value.prototype);
    }
    return found;
  };
  const before = read();
  window.changedGlobals = () =>
    [...read()]
      .filter(([name, now]) => before.has(name) && before.get(name) !== now)
      .map(([name]) => name);
  window.addEventListener('boundary-error', ({ detail }) => (window.caught = detail.error.stack));
}

export async function openApp(browser, url, t) {
  const page = await browser.newPage();
  t.after(() => page.close());
  page.setDefaultTimeout(60_000);
  await page.evaluateOnNewDocument(watchGlobals);
  await page.goto(url);
  await page.waitForSelector('#b output');
  return page;
}

export const shows = (page, id, text) =>
  page.waitForFunction(
    (id, text) => document.querySelector(`#${id} output`)?.textContent === text,
    {},
    id,
    text,
  );

const failedIn = (page) =>
  page.$$eval('[has-error]', (all) => all.map(({ parentElement }) => parentElement.id));

/** The source's line for the top frame of `stack`. */
async function lineOf(stack) {
  const [, url, line, column] = stack.match(/(http:\S+):(\d+):(\d+)/);
  const [, link] = (await (await fetch(url)).text()).match(/sourceMappingURL=(\S+)\s*$/);
  const map = new TraceMap(await (await fetch(new URL(link, url))).json());
  const place = originalPositionFor(map, { line: +line, column: column - 1 });
  return map.sourcesContent[map.resolvedSources.indexOf(place.source)].split('\n')[place.line - 1];
}

export async function checkApp(page, { tracking = true }) {
  await page.evaluate(() => (location.hash = 'b'));
  await page.click('#writer button');
  await page.waitForSelector('[has-error]');
  await shows(page, 'a', 'Total 1');
  assert.deepEqual(await failedIn(page), ['b']);
  assert.match(await lineOf(await page.evaluate(() => window.caught)), /\/\/ Throws\.$/);

  await page.evaluate(() => (location.hash = ''));
  await page.click('#b >>> button');
  await shows(page, 'b', 'Total 0');
  await page.click('#writer button');
  await shows(page, 'b', 'Total 1');
  assert.deepEqual(await failedIn(page), []);

  if (await page.$('#late')) {
    await page.click('#late button');
    await page.waitForSelector('#late [has-error]');
  }

  const [globals, insides] = await page.evaluate(() => [
    window.changedGlobals(),
    window.changedInsides?.(),
  ]);
  if (tracking) assert.ok(globals.includes('window.setTimeout') && insides !== 0);
  else assert.deepEqual([globals, insides ?? 0], [[], 0]);
}
