import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { install } from '../../scripts/shell.mjs';

const { env, platform } = process;

const onWindows = (path) =>
  [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA]
    .filter(Boolean)
    .map((folder) => join(folder, path));

export const ENGINES = {
  Chromium: {
    setting: 'CHROME_PATH',
    // The shell is the same engine without the browser around it, and opens a page sooner.
    commands: [
      ...['chromium-headless-shell', 'chromium', 'chromium-browser'],
      ...['google-chrome', 'google-chrome-stable', 'chrome'],
    ],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      ...onWindows('Google/Chrome/Application/chrome.exe'),
      ...onWindows('Chromium/Application/chrome.exe'),
    ],
    advice: 'install Chrome or Chromium (Debian: chromium)',
  },
  Firefox: {
    setting: 'FIREFOX_PATH',
    commands: ['firefox', 'firefox-esr'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      ...onWindows('Mozilla Firefox/firefox.exe'),
    ],
    advice: 'install Firefox (Debian: firefox-esr)',
  },
  WebKit: {
    setting: 'WEBKIT_DRIVER_PATH',
    // Safari's driver is on every Mac but works only once it is enabled, so it takes the setting.
    commands: ['WebKitWebDriver'],
    places: [],
    advice: 'install WebKitGTK (Debian: webkit2gtk-driver xvfb xauth)',
  },
};

export function onPath(command) {
  const file = platform === 'win32' ? `${command}.exe` : command;
  return (env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/** The path of an engine's program, or `undefined`. */
export function findEngine(name) {
  const { setting, commands, places } = ENGINES[name];
  if (!env[setting]) return commands.map(onPath).find(Boolean) ?? places.find(existsSync);
  if (existsSync(env[setting])) return env[setting];
  throw new Error(`${setting} is "${env[setting]}", but there is no such file.`);
}

/** Puppeteer's options for the Chromium at `path`. With no path, Linux gets one from npm. */
export async function chromiumOptions(path) {
  const args = [
    '--disable-background-networking',
    '--js-flags=--expose-gc',
    '--enable-precise-memory-info',
    // Parts of the toolbar are web pages, which take seconds to load even with no window.
    '--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  ];
  // Chromium does not start as root with its sandbox on.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  if (path)
    return {
      executablePath: path,
      args,
      headless: path.includes('headless-shell') ? 'shell' : true,
    };
  if (platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(`No browser found: ${ENGINES.Chromium.advice}, or set CHROME_PATH.`);
  }
  console.log(
    `No browser found, so Chromium comes from npm. If that fails, ${ENGINES.Chromium.advice}.`,
  );
  install('test/chromium');
  const { unpackChromium } = await import('../chromium/unpack.mjs');
  // This build has no sandbox helper.
  return {
    executablePath: await unpackChromium(),
    args: [...args, '--no-sandbox'],
    headless: 'shell',
  };
}
