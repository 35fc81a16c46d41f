import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromeLauncher } from '@web/test-runner-chrome';
import { webdriverLauncher } from '@web/test-runner-webdriver';
import { chromiumOptions, ENGINES, findEngine, onPath } from './find-browsers.mjs';

const LAUNCHERS = {
  Chromium: async (path) => chromeLauncher({ launchOptions: await chromiumOptions(path) }),
  Firefox: (executablePath) =>
    chromeLauncher({ launchOptions: { browser: 'firefox', executablePath } }),
  WebKit: webkitLauncher,
};

/** A launcher for each engine on this machine. `BROWSERS=firefox,webkit` picks some. */
export async function createLaunchers() {
  const picked = process.env.BROWSERS?.toLowerCase().split(/\s*,\s*/);
  const wanted = Object.keys(ENGINES).filter(
    (name) => picked?.includes(name.toLowerCase()) ?? true,
  );
  if (picked && wanted.length !== picked.length) {
    throw new Error(
      `BROWSERS is "${process.env.BROWSERS}", but takes chromium, firefox and webkit.`,
    );
  }
  const found = [];
  for (const name of wanted) {
    const path = findEngine(name);
    const advice = `${name} not found: ${ENGINES[name].advice}, or set ${ENGINES[name].setting}.`;
    if (path) found.push([name, path]);
    else if (picked || process.env.REQUIRE_ALL_BROWSERS) throw new Error(advice);
    else console.log(advice);
  }
  if (!found.length) found.push(['Chromium']);
  console.log(`Testing in ${found.map(([name]) => name).join(', ')}`);
  return Promise.all(
    found.map(async ([name, path]) =>
      // Launchers name themselves, and Firefox's would say Chrome.
      Object.defineProperty(await LAUNCHERS[name](path), 'name', { get: () => name, set() {} }),
    ),
  );
}

async function webkitLauncher(driverPath) {
  const isSafari = driverPath.endsWith('safaridriver');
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
  return webdriverLauncher({
    hostname: '127.0.0.1',
    port,
    capabilities: {
      'wdio:enforceWebDriverClassic': true,
      ...(isSafari
        ? { browserName: 'safari' }
        : { browserName: 'MiniBrowser', 'webkitgtk:browserOptions': { args: ['--automation'] } }),
    },
  });
}

async function freePort() {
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
