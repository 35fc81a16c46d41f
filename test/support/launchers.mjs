import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromeLauncher } from '@web/test-runner-chrome';
import { browserPool } from './browser-pool.mjs';
import { chromiumOptions, ENGINES, findEngine, onPath } from './find-browsers.mjs';
import { FULL_MATRIX } from './matrix.js';

/** Puppeteer would otherwise hear of each request of each page, which no test asks it about. */
const UNWATCHED = { networkEnabled: false, issuesEnabled: false };

/** For each engine, a function of its program's path that gives a way to make launchers. */
const LAUNCHERS = {
  async Chromium(path) {
    const launchOptions = { ...UNWATCHED, ...(await chromiumOptions(path)) };
    return () => chromeLauncher({ launchOptions });
  },
  Firefox: (executablePath) => () =>
    chromeLauncher({ launchOptions: { ...UNWATCHED, browser: 'firefox', executablePath } }),
  WebKit: (path) => () => webkitLauncher(path),
};

const MOST_BROWSERS = 6;

/** One more than there are cores, since a test spends part of its time waiting. */
const BROWSERS_AT_ONCE = Math.min(availableParallelism() + 1, MOST_BROWSERS);

/** The engines that `BROWSERS=firefox,webkit` names, all for the full matrix, or the first found. */
function pickEngines() {
  const all = Object.keys(ENGINES);
  const { BROWSERS } = process.env;
  if (!BROWSERS) return FULL_MATRIX ? all : all.filter(findEngine).slice(0, 1);
  const names = BROWSERS.toLowerCase().split(/\s*,\s*/);
  const picked = all.filter((name) => names.includes(name.toLowerCase()));
  if (picked.length === names.length) return picked;
  throw new Error(`BROWSERS is "${BROWSERS}", but takes chromium, firefox and webkit.`);
}

function pathOf(name) {
  const path = findEngine(name);
  if (path) return path;
  throw new Error(`${name} not found: ${ENGINES[name].advice}, or set ${ENGINES[name].setting}.`);
}

/** A launcher for each engine of this run. */
export async function createLaunchers() {
  const engines = pickEngines().map((name) => [name, pathOf(name)]);
  if (!engines.length) engines.push(['Chromium']);
  return Promise.all(
    engines.map(async ([name, path]) => {
      // Safari allows one automated session at a time.
      const size = isSafariDriver(path) ? 1 : BROWSERS_AT_ONCE;
      return browserPool(name, size, await LAUNCHERS[name](path));
    }),
  );
}

const isSafariDriver = (path) => path?.endsWith('safaridriver');

async function webkitLauncher(driverPath) {
  const isSafari = isSafariDriver(driverPath);
  const port = await freePort();
  const xvfb = !isSafari && onPath('xvfb-run');
  if (!isSafari && !xvfb && !process.env.DISPLAY) {
    throw new Error(`WebKit needs a display: ${ENGINES.WebKit.advice}.`);
  }
  const [command, ...args] = [...(xvfb ? [xvfb, '-a'] : []), driverPath, `--port=${port}`];
  // In a group of its own, so that one signal ends the display, the driver and the browser.
  const driver = spawn(command, args, { stdio: 'ignore', detached: true });
  driver.unref();
  process.on('exit', () => driver.exitCode === null && process.kill(-driver.pid));
  await answers(`http://127.0.0.1:${port}/status`);
  // It takes a second to load, and most runs do without it.
  const { webdriverLauncher } = await import('@web/test-runner-webdriver');
  return webdriverLauncher({
    hostname: '127.0.0.1',
    port,
    capabilities: {
      'wdio:enforceWebDriverClassic': true,
      // A test file opens and removes frames while its page is still loading, and the driver may
      // then wait for that load for good. The page itself tells the runner when it has started.
      pageLoadStrategy: 'none',
      ...(isSafari
        ? { browserName: 'safari' }
        : { browserName: 'MiniBrowser', 'webkitgtk:browserOptions': { args: ['--automation'] } }),
    },
  });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function answers(url) {
  for (let tries = 0; tries < 300; tries++) {
    if (await fetch(url).catch(() => false)) return;
    await sleep(100);
  }
  throw new Error("WebKit's driver did not start.");
}
