import { open, script, serve } from '../support/page.js';

export const MODES = { 'with tracking': {}, 'without tracking': { tracking: false } };

const scripts = new Map();

async function compile(source, query) {
  const response = await fetch(`/compile?${query}`, { method: 'POST', body: source });
  if (!response.ok) throw new Error(`The app did not build: ${await response.text()}`);
  return script(await serve('app.js', await response.text()));
}

/** The script tag of `source`, built with the plugin's `options`, or without the plugin for `null`. */
export function appScript(source, options, build = '') {
  const query = `plugin=${encodeURIComponent(JSON.stringify(options))}&${build}`;
  if (!scripts.has(query + source)) scripts.set(query + source, compile(source, query));
  return scripts.get(query + source);
}

export const openApp = async (source, options, build) =>
  open(`<div id="app"></div>${await appScript(source, options, build)}`, { head: '' });

/** The id of each boundary that is failed, or of the element around it. */
export const failedIn = (page) =>
  Array.from(
    page.window.document.querySelectorAll('error-boundary[has-error]'),
    (boundary) => boundary.closest('[id]').id,
  );
