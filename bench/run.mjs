import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { cpus } from 'node:os';
import puppeteer from 'puppeteer-core';
import { bundle } from '../test/support/bundle.mjs';
import { chromiumOptions, ENGINES, findEngine } from '../test/support/find-browsers.mjs';

/*
 * Each file in `comparisons/` gives rows for an engine. A row sets a `variant` beside an `other`,
 * or is the geometric `meanOf` such rows. A variant is `[scripts, work, ...arguments]`: the names
 * of the files in `variants/` that its frame loads, and the function of `window.work` to call there.
 */

const ROUNDS = Number(process.env.ROUNDS ?? 9);
if (!Number.isInteger(ROUNDS) || ROUNDS < 1) {
  throw new Error(`ROUNDS is "${process.env.ROUNDS}", but takes a whole number above 0.`);
}
const filters = process.argv.slice(2);

/** Puppeteer's options for each engine, or nothing if it is not on this machine. */
const OPTIONS = {
  Chromium: chromiumOptions,
  Firefox: (executablePath) => executablePath && { browser: 'firefox', executablePath },
};

const picked = process.env.BROWSERS?.toLowerCase().split(/\s*,\s*/);
const engines = Object.keys(OPTIONS).filter((name) => picked?.includes(name.toLowerCase()) ?? true);
if (picked && engines.length !== picked.length) {
  throw new Error(`BROWSERS is "${process.env.BROWSERS}", but takes chromium and firefox.`);
}

const tables = await Promise.all(
  readdirSync('bench/comparisons').map((file) => import(`./comparisons/${file}`)),
);

/** A file of `variants/` is bundled. A table of comparisons may have `scripts` that build others. */
async function build(name) {
  if (name === 'library') return readFileSync('dist/error-boundary.min.js');
  const own = tables.find((table) => table.scripts?.[name]);
  if (own) return own.scripts[name]();
  const file = readdirSync('bench/variants').find((each) => each.split('.')[0] === name);
  return file && bundle(`bench/variants/${file}`);
}

const scripts = {};

const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const script = await (scripts[pathname] ??= build(pathname.slice(1)));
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

async function openPage(context) {
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}

/** A process that has run a script before is quicker to run it again, so a load gets a new one. */
async function measureInFreshPage(browser, variant) {
  const context = await browser.createBrowserContext();
  const milliseconds = await (await openPage(context)).evaluate(measure, variant);
  await context.close();
  return milliseconds;
}

/** Times each of `variants`, and gives a function from a variant to its times, round by round. */
async function sample(browser, variants) {
  const page = await openPage(browser);
  const samples = new Map(variants.map((variant) => [JSON.stringify(variant), []]));
  // Round 0 warms the browser up and does not count. The order turns around each round.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [variant, times] of round % 2 ? [...samples].reverse() : samples) {
      const call = JSON.parse(variant);
      const milliseconds = await (call[1] === 'load'
        ? measureInFreshPage(browser, call)
        : page.evaluate(measure, call));
      if (round) times.push(milliseconds);
    }
  }
  return (variant) => samples.get(JSON.stringify(variant));
}

const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];

const partsOf = (comparison) => comparison.meanOf ?? [comparison];

function toRow(comparison, timesOf) {
  const { work, beside, target } = comparison;
  const parts = partsOf(comparison);
  /** For each round, the geometric mean of the parts' times on one side. */
  const timesOn = (side) =>
    Array.from({ length: ROUNDS }, (_, round) =>
      parts.reduce((mean, part) => mean * timesOf(part[side])[round] ** (1 / parts.length), 1),
    );
  const [times, others] = [timesOn('variant'), timesOn('other')];
  const median = (values, digits) => +quantile(values, 0.5).toFixed(digits);
  const ratios = times.map((time, round) => time / others[round]);
  const ratio = median(ratios, 2);
  return {
    work,
    ms: median(times, 1),
    beside,
    'its ms': median(others, 1),
    ratio,
    'middle half': [0.25, 0.75].map((share) => quantile(ratios, share).toFixed(2)).join(' to '),
    ...(target && { target: `${target} ${ratio <= target ? 'met' : 'MISSED'}` }),
  };
}

async function runIn(engine) {
  const comparisons = tables
    .flatMap((table) => table.default(engine))
    .filter(({ work }) => !filters.length || filters.some((filter) => work.includes(filter)));
  if (!comparisons.length) throw new Error(`No row has "${filters.join('" or "')}" in its name.`);
  const options = await OPTIONS[engine](findEngine(engine));
  if (!options) {
    const advice = `${engine} not found: ${ENGINES[engine].advice}, or set ${ENGINES[engine].setting}.`;
    if (picked) throw new Error(advice);
    return console.log(advice);
  }
  const browser = await puppeteer.launch(options);
  try {
    const timesOf = await sample(
      browser,
      comparisons.flatMap(partsOf).flatMap(({ variant, other }) => [variant, other]),
    );
    console.log(
      `${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${ROUNDS} rounds`,
    );
    console.table(comparisons.map((comparison) => toRow(comparison, timesOf)));
  } finally {
    await browser.close();
  }
}

for (const engine of engines) await runIn(engine);
server.close();
