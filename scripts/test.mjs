import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { prepareForTests, root, run, runBin } from './shell.mjs';

// With file names as arguments, only those browser tests run.
const files = process.argv.slice(2);

prepareForTests();
runBin('@web/test-runner', 'wtr', files);
if (!files.length) {
  const nodeTests = readdirSync(join(root, 'test/node')).filter((name) => /\.test\./.test(name));
  run(process.execPath, ['--test', '--test-reporter=spec', ...nodeTests], 'test/node');
}
