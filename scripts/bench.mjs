// Measures the browsers, and then the builds. With words, only the rows that have one run, or "builds".
import { prepareForTests, run } from './shell.mjs';

const filters = process.argv.slice(2);
const rows = filters.filter((word) => word !== 'builds');

prepareForTests();
if (rows.length || !filters.length) run(process.execPath, ['bench/run.mjs', ...rows]);
if (rows.length < filters.length || !filters.length) run(process.execPath, ['bench/builds.mjs']);
