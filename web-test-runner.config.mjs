import { inspect } from 'node:util';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { serveBuiltText } from './test/support/build-text.mjs';
import { serveCompiled } from './test/support/compiled.mjs';
import { createLaunchers, freePort } from './test/support/launchers.mjs';
import { serveLitCard } from './test/support/lit-server.mjs';
import { serveManual } from './test/support/manual.mjs';
import { FULL_MATRIX } from './test/support/matrix.js';
import { quietReporter, resultsReporter } from './test/support/reporters.mjs';
import { bundleAssertions, serveBundles, servePages } from './test/support/server.mjs';

// The runner buffers the console, and may exit before it has printed why.
process.on('uncaughtExceptionMonitor', (error) => process.stderr.write(`${inspect(error)}\n`));

export default {
  files: [
    'test/{boundary,routing,tracking,adapters,frameworks,harmless,awaits,libraries,load,pages,plugin}/*.test.js',
  ],
  browsers: await createLaunchers(),
  // One engine after the other, in several browsers that have one page each.
  concurrentBrowsers: 1,
  concurrency: 1,
  testRunnerHtml: (testFramework) => `<!doctype html><html><head></head><body>
    <script>window.FULL_MATRIX = ${FULL_MATRIX};</script>
    <script type="module" src="${testFramework}"></script>
  </body></html>`,
  // The runner would count up from 8000, so two runs that start together would pick the same port.
  port: await freePort(),
  nodeResolve: { exportConditions: ['production'] },
  middleware: [servePages, serveBundles, serveBuiltText, serveCompiled, serveLitCard, serveManual],
  plugins: [bundleAssertions, sendKeysPlugin(), sendMousePlugin()],
  reporters: [quietReporter(), resultsReporter],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
};
