// Builds an app by each Vite config of the manual, and runs it.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { JSDOM, VirtualConsole } from 'jsdom';
import { build } from 'vite';
import { root } from '../../scripts/shell.mjs';
import { PAGES, tokensOf } from '../support/manual.mjs';

const APP = `
  import 'error-boundary-element';

  const subscribers = [];
  customElements.define('cart-total', class extends HTMLElement {
    connectedCallback() {
      subscribers.push((cart) => (this.textContent = cart.items.length));
    }
  });
  customElements.define('add-item', class extends HTMLElement {
    connectedCallback() {
      this.addEventListener('click', () => subscribers.forEach((subscriber) => subscriber(null)));
    }
  });`;

const BODY = `
  <error-boundary id="subscriber"><cart-total></cart-total></error-boundary>
  <error-boundary id="writer"><add-item></add-item></error-boundary>`;

/** The app as one script, built in a project that has `config` and this package. */
async function buildWith(config, t) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'error-boundary-config-')));
  t.after(() => rmSync(project, { recursive: true }));
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(root, join(project, 'node_modules/error-boundary-element'), 'junction');
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'vite.config.js'), config);
  writeFileSync(join(project, 'main.js'), APP);
  const rolldownOptions = { input: join(project, 'main.js'), output: { format: 'iife' } };
  const settings = { root: project, logLevel: 'error', build: { write: false, rolldownOptions } };
  return (await build(settings)).output[0].code;
}

const IS_TRACKING = { 'README.md': true, 'docs/plugin.md': false };

const configs = PAGES.flatMap((page) =>
  tokensOf(page, 'code')
    .filter(({ lang }) => lang?.endsWith('vite.config.js'))
    .map(({ text }) => [page, text]),
);

test('each Vite config of the manual has a check', () => {
  assert.deepEqual(
    configs.map(([page]) => page),
    Object.keys(IS_TRACKING),
  );
});

for (const [page, config] of configs) {
  test(`by the Vite config of ${page}, a store's subscriber fails and not its writer`, async (t) => {
    const script = await buildWith(config, t);
    const options = { runScripts: 'outside-only', virtualConsole: new VirtualConsole() };
    const { window } = new JSDOM(BODY, options);
    t.after(() => window.close());
    const { setTimeout } = window;
    window.eval(script);
    window.document.querySelector('add-item').click();
    const failed = [...window.document.querySelectorAll('error-boundary')].filter(
      ({ hasError }) => hasError,
    );
    assert.deepEqual(
      { failed: failed.map(({ id }) => id), isTracking: window.setTimeout !== setTimeout },
      { failed: ['subscriber'], isTracking: IS_TRACKING[page] },
    );
  });
}
