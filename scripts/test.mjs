// Runs the browser tests and then those in Node. With file names, only those run.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runInBrowsers, runInNode, totalsOf } from '../test/support/runners.mjs';
import { prepareForTests, root } from './shell.mjs';

const isForNode = (file) => file.endsWith('.test.mjs');

const picked = process.argv.slice(2);
const all = readdirSync(join(root, 'test/node')).map((name) => `test/node/${name}`);
const nodeFiles = (picked.length ? picked : all).filter(isForNode);
const browserFiles = picked.filter((file) => !isForNode(file));

prepareForTests();
const inBrowsers = browserFiles.length || !picked.length ? runInBrowsers(root, browserFiles) : [];
const inNode = await runInNode(root, nodeFiles);

const results = [...inBrowsers, ...inNode];

// Every failure is named last, where a log that keeps only its end still shows it.
const failures = results.filter(({ outcome }) => outcome === 'failed');
for (const { file, engine = 'the runner', title = 'the file as a whole', message } of failures) {
  console.error(`\nFails in ${engine}: ${file}: ${title}\n${message}`);
}
console.log(`\nIn all: ${totalsOf(results)}.`);
if (failures.length) process.exitCode = 1;
