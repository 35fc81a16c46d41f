import { prepareForTests, run } from './shell.mjs';

prepareForTests();
run(process.execPath, ['bench/run.mjs', ...process.argv.slice(2)]);
