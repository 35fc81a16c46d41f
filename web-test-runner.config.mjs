import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { createLaunchers } from './test/support/launchers.mjs';
import { serveLitCard } from './test/support/lit-server.mjs';
import { serveManual } from './test/support/manual.mjs';
import { serveBundles, servePages } from './test/support/server.mjs';

export default {
  files: [
    'test/{boundary,routing,tracking,adapters,frameworks,harmless,awaits,libraries,load,pages}/*.test.js',
  ],
  browsers: await createLaunchers(),
  // Focus and real input need the page to be the browser's only one.
  concurrency: 1,
  concurrentBrowsers: 2,
  nodeResolve: { exportConditions: ['production'] },
  middleware: [servePages, serveBundles, serveLitCard, serveManual],
  plugins: [sendKeysPlugin(), sendMousePlugin()],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
};
