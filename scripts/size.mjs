import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root } from './shell.mjs';

const LIMIT = 30_850;

const { length } = gzipSync(readFileSync(join(root, 'dist/error-boundary.min.js')), { level: 9 });
console.log(`The classic script is ${length} bytes gzipped. The limit is ${LIMIT}.`);
if (length > LIMIT) process.exit(1);
