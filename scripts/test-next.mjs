import { buildIfChanged, run } from './shell.mjs';

buildIfChanged();
run(process.execPath, ['--test', '--test-reporter=spec', 'test/next/app.test.mjs']);
