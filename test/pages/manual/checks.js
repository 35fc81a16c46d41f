// What the checks of the manual's examples share. A check is a function that gets its block's name.
import { expect } from '@open-wc/testing';
import { code } from '../../support/examples.js';
import { DEFAULT, LIBRARY, open, script, until } from '../../support/page.js';

const TRACK = '<script>tracked = []; track = (value) => void tracked.push(value)</script>';
export const SAVE = script('/bundle/save.js');
export const FAILING =
  '<error-boundary id="a"><button onclick="boom()">Go</button></error-boundary>';

/** Clicks the page's first button, and waits for `text`. */
export async function clickAndSee(page, text) {
  (page.$('button') ?? page.$('user-profile').shadowRoot.querySelector('button')).click();
  await page.shows(text);
}

/** A check that opens the block as a page, clicks its first button and waits for `text`. */
export const html =
  (text, head = '') =>
  async (name) => {
    await clickAndSee(await open(code[name], { head: LIBRARY + head }), text);
  };

/** Opens `body` with the block bundled after it. `query` is as `test/support/manual.mjs` takes it. */
export const openBundled = (name, body, query = '') =>
  open(body + script(`/manual/${name}?${query}`), { head: TRACK });

export async function openApp(name, query, around = (app) => app) {
  const page = await openBundled(name, around('<div id="app"></div>'), query);
  page.window.show(1);
  await page.shows('User 1');
  return page;
}

/** The handler fails for user 1, and the render for user 3. Each next user resets the boundary. */
export const recipe =
  (query, { around, fallback = () => DEFAULT, recovers = true, tracks = true } = {}) =>
  async (name) => {
    const page = await openApp(name, query, around);
    await clickAndSee(page, fallback('handler'));
    if (tracks) {
      await until(() => page.window.tracked.length);
      expect(Array.from(page.window.tracked, ({ message }) => message)).to.eql(['handler']);
    }
    page.window.show(2);
    await page.shows('User 2');
    page.window.show(3);
    await page.shows(fallback('render'));
    if (!recovers) return;
    page.window.show(4);
    await page.shows('User 4');
  };

/** `upload` is a library that tells of its failure only through a callback. */
export const handsOver = (query) => async (name) => {
  const upload = `<script>upload = ({ onError }) => onError(new Error('Too large'))</script>`;
  const page = await openBundled(name, `${upload}<div id="app"></div>`, query);
  await page.shows('Upload');
  await clickAndSee(page, DEFAULT);
};
