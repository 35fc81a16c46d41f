import { prepareForTests, run } from './shell.mjs';

prepareForTests();
run(process.execPath, ['--test', '--test-reporter=spec', 'test/package/all.mjs']);
