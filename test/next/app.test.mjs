import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { root } from '../../scripts/shell.mjs';
import { chromiumOptions, findEngine } from '../support/find-browsers.mjs';

/* global window */

const folder = mkdtempSync(join(tmpdir(), 'error-boundary-next-'));
const options = { cwd: folder, env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' } };
const NEXT = 'node_modules/next/dist/bin/next';
/** The same tests hold for a build by webpack, with the plugin and without tracking. */
const IS_COMPILED = process.env.WITH_PLUGIN === '1';
const npm = (args, cwd = folder) =>
  execFileSync('npm', [...args, '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd,
    stdio: 'pipe',
    shell: process.platform === 'win32',
  });

let server, origin, browser;

/** Starts the built application on a free port, and gives its origin. */
function start() {
  server = spawn(
    process.execPath,
    [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'],
    options,
  );
  let output = '';
  return new Promise((resolve, reject) => {
    server.stderr.on('data', (data) => (output += data));
    server.stdout.on('data', (data) => {
      output += data;
      if (output.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0]);
    });
    server.on('exit', () => reject(new Error(`Next.js stopped:\n${output}`)));
  });
}

before(async () => {
  const filter = (path) => !['node_modules', '.next'].includes(basename(path));
  cpSync(join(root, 'test/next'), folder, { recursive: true, filter });
  npm(['pack', '--pack-destination', folder], root);
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
  // This keeps the locked versions of all else.
  npm(['install', '--prefer-offline', `./${tarball}`]);
  execFileSync(process.execPath, [NEXT, 'build', ...(IS_COMPILED ? ['--webpack'] : [])], {
    ...options,
    stdio: 'pipe',
  });
  origin = await start();
  browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
});

after(async () => {
  await browser?.close();
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
});

/** Opens the hydrated home page. `said` collects its console and its uncaught errors. */
async function openHome(t) {
  const page = await browser.newPage();
  t.after(() => page.close());
  const said = [];
  page.on('console', (message) => said.push(message.text()));
  page.on('pageerror', (error) => said.push(error.message));
  const shows = (text) =>
    page.waitForFunction(
      (text) => window.document.querySelector('main')?.innerText.includes(text),
      {},
      text,
    );
  await page.goto(origin);
  await page.waitForFunction(() => window.document.body.innerText.split('2 items').length === 3);
  return { page, said, shows, blamed: () => page.evaluate(() => window.blamed ?? []) };
}

test('the server renders the content, which hydrates without a warning', async (t) => {
  const html = await (await fetch(origin)).text();
  assert.match(html, /<section><error-boundary><button id="wrapped-card">/);
  assert.match(html, /<section><button id="unwrapped-card">/);
  const { page, said, blamed } = await openHome(t);
  await page.waitForSelector('svg > rect', { visible: true });
  assert.deepEqual([said, await blamed()], [[], []]);
});

test(`tracking is ${IS_COMPILED ? 'left out' : 'on'}`, async (t) => {
  const { page } = await openHome(t);
  const isTracking = await page.evaluate(
    () => Symbol.for('error-boundary-element.tracking') in window,
  );
  assert.equal(isTracking, !IS_COMPILED);
});

for (const kind of ['wrapped', 'unwrapped']) {
  test(`an effect's request fails the ${kind} card alone, and a reset loads it again`, async (t) => {
    const { page, shows, blamed } = await openHome(t);
    await page.click(`#${kind}-card`);
    await shows(`${kind}-card failed`);
    await page.click(`#reset-${kind}-card`);
    await page.waitForSelector(`#${kind}-card::-p-text(2 items)`);
    assert.deepEqual(await blamed(), [`${kind}-card`]);
  });

  test(`an async handler fails the ${kind} note alone, which keeps its text`, async (t) => {
    const { page, shows, blamed } = await openHome(t);
    await page.type(`#${kind}-note-text`, 'milk');
    await page.click(`#${kind}-note`);
    await shows(`${kind}-note failed`);
    await page.waitForSelector(`#${kind}-note-text`, { hidden: true });
    await page.click(`#reset-${kind}-note`);
    const field = await page.waitForSelector(`#${kind}-note-text`, { visible: true });
    assert.equal(await field.evaluate(({ value }) => value), 'milk');
    assert.deepEqual(await blamed(), [`${kind}-note`]);
  });
}

test("a server action that throws fails its form's boundary", async (t) => {
  const { page, shows, blamed } = await openHome(t);
  await page.click('#action-throw');
  await shows('form failed');
  assert.deepEqual(await blamed(), ['form']);
});

const EXITS = {
  'redirect() in a handler': ['#handler-redirect', 'done'],
  "redirect() after a handler's request": ['#async-redirect', 'done'],
  'redirect() in a server action': ['#action-redirect', 'done'],
  'redirect() in a client render': ['#to-client-redirect', 'done'],
  'redirect() in a server render': ['#to-server-redirect', 'done'],
  'notFound() in a server action': ['#action-not-found', 'not found'],
  'notFound() in a client render': ['#render-not-found', 'not found'],
  'notFound() in a server render': ['#to-missing', 'not found'],
};

for (const [name, [button, text]] of Object.entries(EXITS)) {
  test(`${name} passes every boundary`, async (t) => {
    const { page, shows, blamed } = await openHome(t);
    await page.click(button);
    await shows(text);
    // A new document would have lost the list of what was blamed.
    const loaded = await page.evaluate(() => performance.getEntriesByType('navigation')[0].name);
    assert.deepEqual([await blamed(), loaded], [[], `${origin}/`]);
  });
}

test('a navigation leaves a failed card behind', async (t) => {
  const { page, shows, blamed } = await openHome(t);
  await page.click('#wrapped-card');
  await shows('wrapped-card failed');
  await page.click('#to-done');
  await shows('done');
  assert.deepEqual(await blamed(), ['wrapped-card']);
});

test("a navigation leaves a page that has failed the layout's boundary", async (t) => {
  const { page, shows, blamed } = await openHome(t);
  await page.click('#fail-page');
  await shows('page failed');
  await page.click('#to-done');
  await shows('done');
  assert.deepEqual(await blamed(), ['page']);
});
