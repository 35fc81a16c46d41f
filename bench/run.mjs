import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { bundle } from '../test/support/bundle.mjs';
import { chromiumOptions, findEngine } from '../test/support/find-browsers.mjs';

const ROUNDS = Number(process.env.ROUNDS) || 15;

// A variant is the scripts of its frame, a function of work.js, and that function's arguments.
const ours = (...call) => [['library', 'plain'], ...call];
const mount = ours('mount', 'error-boundary', 2000);

const COMPARISONS = [
  ['Mount 2,000', 'an empty Lit element', 1.15, mount, [['lit'], 'mount', 'empty-lit', 2000]],
  ['Mount 2,000', 'react-error-boundary', null, mount, [['react'], 'mount', 2000]],
  ['Mount 2,000', 'vue-error-boundary', null, mount, [['vue'], 'mount', 2000]],
  ['Mount 20,000', 'mount 2,000', 14, ours('mount', 'error-boundary', 20_000), mount],
  ...['custom', 'click'].flatMap((type) => [
    [
      `50,000 ${type} events`,
      'no library',
      1.25,
      ours('events', type),
      [['plain'], 'events', type],
    ],
    [
      `50,000 ${type} events`,
      'no library, slotted',
      null,
      ours('events', type),
      [['plain'], 'events', type, true],
    ],
    [
      `50,000 ${type} events`,
      'zone.js, slotted',
      null,
      ours('events', type),
      [['zone'], 'events', type, true],
    ],
    [`50,000 ${type} events`, 'zone.js', 1, ours('events', type), [['zone'], 'events', type]],
  ]),
  [
    '50,000 then steps inside',
    'zone.js',
    0.5,
    ours('thens', 'inside'),
    [['zone'], 'thens', 'inside'],
  ],
  [
    '50,000 then steps outside',
    'no library',
    null,
    ours('thens', 'outside'),
    [['plain'], 'thens', 'outside'],
  ],
  [
    'Noise: the same, no library',
    'itself',
    null,
    [['plain', 'plain'], 'thens', 'outside'],
    [['plain'], 'thens', 'outside'],
  ],
  ['200 errors among 10,000', '200 among 200', 2, ours('errors', 10_000), ours('errors', 200)],
  ['Load and start tracking', null, null, [['plain'], 'load', '/library']],
].filter(([name]) => name.includes(process.argv[2] ?? ''));

const scripts = { library: readFileSync('dist/error-boundary.min.js') };
for (const file of readdirSync('bench/variants')) {
  scripts[file.split('.')[0]] = await bundle(`bench/variants/${file}`);
}

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const script = scripts[pathname.slice(1)];
  const tags = searchParams.getAll('script').map((name) => `<script src="/${name}"></script>`);
  response.writeHead(200, {
    'content-type': script ? 'text/javascript' : 'text/html',
    // Isolation gives `performance.now()` its full resolution.
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  response.end(script ?? `<!doctype html>${tags.join('')}<body>`);
}).listen(0, '127.0.0.1');
await once(server, 'listening');

const browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${server.address().port}/`);

/** Runs in the page. */
async function measure([names, work, ...args]) {
  const { document } = globalThis;
  const frame = document.createElement('iframe');
  frame.src = `/?${names.map((name) => `script=${name}`).join('&')}`;
  await new Promise((resolve) => document.body.append(Object.assign(frame, { onload: resolve })));
  const milliseconds = await frame.contentWindow.work[work](...args);
  frame.remove();
  return milliseconds;
}

const variants = COMPARISONS.flatMap((row) => row.slice(3)).map((variant) =>
  JSON.stringify(variant),
);
const samples = new Map(variants.map((variant) => [variant, []]));
// Round 0 warms the browser up and does not count. The order turns around each round.
for (let round = 0; round <= ROUNDS; round++) {
  for (const [variant, times] of round % 2 ? [...samples].reverse() : samples) {
    const milliseconds = await page.evaluate(measure, JSON.parse(variant));
    if (round) times.push(milliseconds);
  }
}

const median = (variant) =>
  samples.get(JSON.stringify(variant)).toSorted((a, b) => a - b)[ROUNDS >> 1];

console.log(
  `${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${ROUNDS} rounds`,
);
console.table(
  COMPARISONS.map(([work, beside, target, variant, other]) => {
    const ratio = other && median(variant) / median(other);
    return {
      work,
      ms: +median(variant).toFixed(1),
      ...(other && { beside, 'its ms': +median(other).toFixed(1), ratio: +ratio.toFixed(2) }),
      ...(target && { target: `${target} ${ratio <= target ? 'met' : 'MISSED'}` }),
    };
  }),
);
await browser.close();
server.close();
