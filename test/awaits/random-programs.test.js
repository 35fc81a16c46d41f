import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { FULL_MATRIX } from '../support/matrix.js';
import { LIBRARY, open, serve, until } from '../support/page.js';
import { ENGINE } from './engine.js';

/** The least share of the boundaries' own failures that must be caught, by what is thrown. */
const FLOORS = { Errors: ENGINE === 'WebKit' ? 0.7 : 0.78, 'other values': 0.45 };

const SEED = 20261221;
const PLACES = ['a', 'b', 'c', 'page'];
const GATES = 3;

/*
 * A program is a list of async functions, which call only later ones, and a list of runs. A run
 * calls one function from one place and drops the promise, so places share functions and gates.
 * Each step has a weight, and gives its code for a function to call and a gate.
 */
const STEPS = {
  timer: [5, () => `await timer()`],
  request: [3, () => `await request()`],
  settled: [3, () => `await Promise.resolve()`],
  then: [1, () => `await timer().then(() => {})`],
  value: [1, () => `await null`],
  gate: [3, (call, gate) => `await ${gate}.promise`],
  wake: [2, (call, gate) => `${gate}.resolve()`],
  nested: [3, (call) => `await ${call}`],
  dropped: [2, (call) => call],
  all: [1, (call) => `await Promise.all([${call}, timer()])`],
  handled: [1, (call) => `try { await ${call}; } catch (error) { forget(error); }`],
  finally: [1, (call) => `try { await ${call}; } finally { await timer(); }`],
};
const THROWN = {
  error: `new Error(mark(run))`,
  string: `mark(run)`,
  object: `{ message: mark(run) }`,
};

const step = fc.record({
  kind: fc.oneof(
    ...Object.entries(STEPS).map(([kind, [weight]]) => ({ weight, arbitrary: fc.constant(kind) })),
  ),
  target: fc.nat(5),
});
const programs = fc.record({
  functions: fc.array(
    fc.record({
      steps: fc.array(step, { minLength: 1, maxLength: 4 }),
      thrown: fc.constantFrom('error', 'error', 'error', 'string', 'object', undefined),
    }),
    { minLength: 1, maxLength: 5 },
  ),
  runs: fc.array(
    fc.record({
      place: fc.constantFrom(...PLACES),
      target: fc.nat(4),
      isBad: fc.boolean(),
      isLate: fc.boolean(),
    }),
    { minLength: 2, maxLength: 6 },
  ),
});

/** The text of a script that gives `play` the functions, so that stacks are a real file's. */
function compile({ functions }) {
  const sources = functions.map(({ steps, thrown }, index) => {
    const later = functions.length - index - 1;
    const lines = steps.map(({ kind, target }, position) => {
      const call = later ? `f${index + 1 + (target % later)}(run)` : 'timer()';
      const code = STEPS[kind][1](call, `gates[${target % GATES}]`);
      return `${code}; trace.push(run.id + ' f${index} ${position}');`;
    });
    return `async function f${index}(run) {
      state.running++;
      try {
        ${lines.join('\n')}
        ${thrown ? `if (run.isBad) throw ${THROWN[thrown]};` : ''}
      } finally { state.running--; }
    }`;
  });
  return `window.link = ({ state, trace, gates, timer, request, mark, forget }) => {
    ${sources.join('\n')}
    return [${functions.map((_, index) => `f${index}`)}];
  };`;
}

/**
 * Runs in the page, and gives the steps in order and the errors that nobody handled. Real timers
 * and requests end in no fixed order, so with `isInTurn` each ends in a task of its own, in turn.
 */
async function play(runs, gateCount, url, isInTurn) {
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  const [state, trace, turns, unhandled] = [{ running: 0, errors: 0 }, [], [], new Set()];
  const gates = Array.from({ length: gateCount }, () => Promise.withResolvers());
  const timer = isInTurn ? () => new Promise((resolve) => turns.push(resolve)) : pause;
  const functions = window.link({
    state,
    trace,
    gates,
    timer,
    request: isInTurn ? timer : () => fetch(url),
    mark({ place }) {
      const message = `${place} ${++state.errors}`;
      unhandled.add(message);
      return message;
    },
    forget: (error) => unhandled.delete(error.message ?? error),
  });
  for (const [id, run] of runs.entries()) {
    if (run.isLate) await pause();
    const button = document.querySelector(`#${run.place} button`);
    button.onclick = () => void functions[run.target % functions.length]({ ...run, id });
    button.click();
  }
  // The page opens the gates that nobody has woken. It waits by timers, which are no awaits of its own.
  const closed = [...gates];
  await new Promise((resolve) => {
    setTimeout(function tick() {
      if (!state.running) return resolve();
      (turns.shift() ?? closed.shift()?.resolve)?.();
      setTimeout(tick);
    });
  });
  return { trace, unhandled: [...unhandled] };
}

const openStage = (head) =>
  open(
    PLACES.map((id) => {
      const tag = id === 'page' ? 'div' : 'error-boundary';
      return `<${tag} id="${id}"><button></button></${tag}>`;
    }).join(''),
    { head },
  );

/** Plays a program, and requires each unhandled error on the window once, and no wrong blame. */
async function check(page, program, isInTurn) {
  const src = await serve('program.js', compile(program));
  await page.run(
    (src) =>
      new Promise((onload) =>
        document.head.append(Object.assign(document.createElement('script'), { src, onload })),
      ),
    src,
  );
  page.probe.reported.length = page.probe.caught.length = 0;
  const { trace, unhandled } = await page.run(play, program.runs, GATES, src, isInTurn);
  await until(() => page.reported.length >= unhandled.length);
  await page.settle();
  expect(page.reported, 'errors on the window').to.have.members([...unhandled]);

  const caught = Array.from(page.probe.caught, ({ error, info }) => [
    error.message ?? error,
    info.boundary.id,
  ]);
  expect(
    caught.filter(([message, id]) => !message.startsWith(`${id} `)),
    'wrong blames',
  ).to.eql([]);
  expect(new Map(caught).size, 'errors that were caught').to.equal(caught.length);
  const owned = Array.from(page.probe.reported, ({ error }) => ({
    message: error.message ?? error,
    kind: error.stack ? 'Errors' : 'other values',
  }))
    .filter(({ message }) => !message.startsWith('page'))
    .map(({ message, kind }) => ({ kind, isCaught: new Map(caught).has(message) }));
  return { trace: [...trace], owned };
}

describe('in random async programs that boundaries and the page run at once', function () {
  this.timeout(180_000);

  it('no error is lost, doubled or blamed wrongly, and most are caught', async () => {
    const page = await openStage(LIBRARY);
    const failures = [];
    const property = fc.asyncProperty(programs, async (program) => {
      failures.push(...(await check(page, program, false)).owned);
    });
    await fc.assert(property, { seed: SEED, numRuns: 200 });
    for (const [kind, floor] of Object.entries(FLOORS)) {
      const all = failures.filter((failure) => failure.kind === kind);
      const rate = all.filter(({ isCaught }) => isCaught).length / all.length;
      // The manual quotes this for each engine.
      if (FULL_MATRIX)
        console.log(`${ENGINE} caught ${Math.round(rate * 100)}% of ${all.length} ${kind}`);
      expect(rate, kind).to.be.at.least(floor);
    }
  });

  it('the steps come in the same order as without the library', async () => {
    const [without, page] = [await openStage(''), await openStage(LIBRARY)];
    const property = fc.asyncProperty(programs, async (program) => {
      const { trace } = await check(without, program, true);
      expect((await check(page, program, true)).trace).to.eql(trace);
    });
    await fc.assert(property, { seed: SEED + 1, numRuns: FULL_MATRIX ? 60 : 20 });
  });
});
