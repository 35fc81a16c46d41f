// The release's own configuration, from the working folder, with the results written to a file.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defaultReporter } from '@web/test-runner';
import { freePort } from '../support/launchers.mjs';
import { resultsReporter } from '../support/reporters.mjs';

const { default: config } = await import(pathToFileURL(resolve('web-test-runner.config.mjs')));

export default {
  ...config,
  rootDir: resolve(),
  // The packages are links to those of the clone, which lie outside the server's root.
  preserveSymlinks: true,
  port: await freePort(),
  concurrentBrowsers: 1,
  reporters: [defaultReporter({ reportTestResults: false }), resultsReporter],
};
