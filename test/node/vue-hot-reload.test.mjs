import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import vue from '@vitejs/plugin-vue';
import puppeteer from 'puppeteer-core';
import { createServer } from 'vite';
import { root } from '../../scripts/shell.mjs';
import { chromiumOptions, findEngine } from '../support/find-browsers.mjs';
import { inFullMatrix } from '../support/matrix.js';

const component = (script, template) =>
  `<script setup>${script}</script><template>${template}</template>`;

const FORM = '<input /><button @click="save">Save</button>';
const SAVE = 'const save = () => missing();';

/** Each card has a boundary of its own. */
const CARDS = {
  Template: component('const user = null;', '<p>{{ user.name }}</p>'),
  Setup: component('missing();', '<p>mended</p>'),
  Helper: component(`import { greet } from './greet.js';`, '<p>{{ greet() }}</p>'),
  Handler: component(SAVE, FORM),
  Healthy: component('const user = null;', '<input />'),
};

const FILES = {
  'index.html': '<div id="app"></div><script type="module" src="/main.js"></script>',
  'main.js': `import { createApp } from 'vue';
    import App from './App.vue';
    window.heard = [];
    createApp(App).mount('#app');`,
  'App.vue': component(
    `import ErrorBoundary from 'error-boundary-element/vue';
    ${Object.keys(CARDS)
      .map((name) => `import ${name} from './${name}.vue';`)
      .join('\n')}
    const cards = { ${Object.keys(CARDS)} };
    const hear = (name) => window.heard.push(name);`,
    `<section v-for="(card, name) in cards" :id="name"><ErrorBoundary :on-error="() => hear(name)">
      <component :is="card" /><template #fallback>failed</template></ErrorBoundary></section>`,
  ),
  'greet.js': 'export const greet = () => missing();',
  ...Object.fromEntries(Object.entries(CARDS).map(([name, code]) => [`${name}.vue`, code])),
};

/** The package is a copy in `node_modules`, so that Vite bundles it ahead as it does for a user. */
function makeProject(vueFolder) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vue-hot-reload-')));
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  for (const name of ['dist', 'package.json'])
    cpSync(join(root, name), join(modules, 'error-boundary-element', name), { recursive: true });
  symlinkSync(join(root, vueFolder, 'node_modules/vue'), join(modules, 'vue'), 'junction');
  symlinkSync(join(root, 'node_modules/lit'), join(modules, 'lit'), 'junction');
  for (const [name, code] of Object.entries(FILES)) writeFileSync(join(folder, name), code);
  return folder;
}

const VERSIONS = [
  ['the current Vue', '.'],
  ...inFullMatrix(['Vue 3.3', 'test/versions'], ['Vue 3.6', 'test/upcoming']),
];

// The tests of a suite are one edit after another, in one page that is never reloaded.
for (const [version, vueFolder] of VERSIONS) {
  describe(`an edit under Vite, with ${version}`, () => {
    let folder, server, browser, page;

    const edit = (name, code) => writeFileSync(join(folder, name), code);
    const heard = (name) => page.evaluate(`heard.filter((name) => name === '${name}').length`);
    const typed = (name) => page.$eval(`#${name} input`, ({ value }) => value);
    const shows = (name, text) =>
      page.waitForFunction(`document.getElementById('${name}')?.innerText.trim() === '${text}'`, {
        polling: 'mutation',
      });

    before(async () => {
      folder = makeProject(vueFolder);
      server = await createServer({
        root: folder,
        configFile: false,
        logLevel: 'silent',
        plugins: [vue()],
        server: { host: '127.0.0.1', port: 0 },
      });
      await server.listen();
      browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
      page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      for (const name of ['Template', 'Setup', 'Helper']) await shows(name, 'failed');
      await page.type('#Healthy input', 'milk');
    });

    after(async () => {
      await Promise.all([browser?.close(), server?.close()]);
      rmSync(folder, { recursive: true, force: true });
    });

    test('of a template retries every failed boundary once', async () => {
      edit('Template.vue', component('const user = null;', '<p>mended</p>'));
      await shows('Template', 'mended');
      await shows('Setup', 'failed');
      assert.equal(await heard('Setup'), 2);
    });

    test('of a script retries', async () => {
      edit('Setup.vue', component('const user = null;', '<p>mended</p>'));
      await shows('Setup', 'mended');
    });

    test('of a module that a component imports retries', async () => {
      edit('greet.js', `export const greet = () => 'mended';`);
      await shows('Helper', 'mended');
    });

    test("retries after a handler's error, and a template's keeps the state", async () => {
      await page.type('#Handler input', 'eggs');
      await page.click('#Handler button');
      await shows('Handler', 'failed');
      edit('Handler.vue', component(SAVE, FORM.replace('Save', 'Keep')));
      await shows('Handler', 'Keep');
      assert.equal(await typed('Handler'), 'eggs');
    });

    test('leaves a healthy boundary alone, and one that it breaks fails once', async () => {
      assert.equal(await typed('Healthy'), 'milk');
      edit('Healthy.vue', component('const user = null;', '<p>{{ user.name }}</p>'));
      await shows('Healthy', 'failed');
      assert.equal(await heard('Healthy'), 1);
    });
  });
}
