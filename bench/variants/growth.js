import { nextTask, time } from '../work.js';

function define(connect) {
  customElements.define(
    'x-row',
    class extends HTMLElement {
      connectedCallback() {
        connect();
      }
    },
  );
}

function addBoundary() {
  document.body.innerHTML = '<error-boundary stop-propagation></error-boundary>';
  return document.body.firstChild;
}

/** Resolves once `boundary` has caught `count` errors. A missed one ends the benchmark. */
const catches = (boundary, count) =>
  new Promise((resolve, reject) => {
    boundary.addEventListener('boundary-error', () => void (--count || resolve()));
    for (const type of ['error', 'unhandledrejection'])
      addEventListener(type, () => reject(new Error('An error was missed.')));
  });

/** Each row drops the promise of `helper`, which waits for a promise that `settle` then settles. */
function timeDropped(count, helper, settle) {
  let resolvers;
  const shared = new Promise((resolve, reject) => (resolvers = { resolve, reject }));
  define(() => void helper(shared));
  const boundary = addBoundary();
  boundary.innerHTML = '<x-row></x-row>'.repeat(count);
  const caught = catches(boundary, count);
  return time(() => {
    setTimeout(() => settle(resolvers));
    return caught;
  });
}

async function heapSize() {
  // Chromium gives the last figure again if that is under 50 ms old.
  await new Promise((resolve) => setTimeout(resolve, 60));
  for (let round = 0; round < 3; round++) await window.gc({ type: 'major', execution: 'async' });
  return performance.memory.usedJSHeapSize / 1000;
}

/** The heap's size moves by some kB by itself, so less than this counts as this much. */
const HEAP_NOISE_KB = 20;

window.work = {
  appendToSlot(count) {
    define(() => {});
    const host = document.body.appendChild(document.createElement('div'));
    host.attachShadow({ mode: 'open' }).innerHTML = '<slot></slot>';
    return time(() => {
      for (let row = 0; row < count; row++) host.append(document.createElement('x-row'));
    });
  },

  failAfterSharedAwait(count) {
    async function load(shared) {
      await shared;
      throw new Error('Broken');
    }
    return timeDropped(count, load, ({ resolve }) => resolve());
  },

  awaitSharedRejection(count) {
    async function load(shared) {
      await shared;
    }
    return timeDropped(count, load, ({ reject }) => reject(new Error('Broken')));
  },

  /** Each card has an interval whose callback does not say `this`, and that fails once. */
  failInIntervals(count) {
    customElements.define(
      'x-clock',
      class extends HTMLElement {
        connectedCallback() {
          const id = setInterval(() => {
            clearInterval(id);
            throw new Error('Broken');
          });
        }
      },
    );
    const boundary = addBoundary();
    const caught = catches(boundary, count);
    return time(() => {
      boundary.innerHTML = '<x-clock><b></b><i></i></x-clock>'.repeat(count);
      return caught;
    });
  },

  /** Gives the kB that are freed when the promise is let go, after its elements have been. */
  async keptByRejection(count) {
    window.cached = Promise.reject(new Error('Broken'));
    async function load() {
      try {
        await window.cached;
      } catch {
        // The row goes without its data.
      }
    }
    define(() => void load());
    const boundary = addBoundary();
    const ROWS_AT_ONCE = 50;
    for (let made = 0; made < count; made += ROWS_AT_ONCE) {
      boundary.innerHTML = '<x-row></x-row>'.repeat(ROWS_AT_ONCE);
      await nextTask();
    }
    boundary.replaceChildren();
    const before = await heapSize();
    window.cached = undefined;
    return Math.max(before - (await heapSize()), HEAP_NOISE_KB);
  },
};
