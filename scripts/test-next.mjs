import { run } from './shell.mjs';

run(process.execPath, ['scripts/build.mjs']);
run(process.execPath, ['--test', '--test-reporter=spec', 'test/next/app.test.mjs']);
