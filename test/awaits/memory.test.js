import { expect } from '@open-wc/testing';
import { open, until } from '../support/page.js';

// Only Chromium lets a page force a collection.
const describeWithGc = window.gc ? describe : describe.skip;

const MEGABYTE = 2 ** 20;

const PAGE = `<error-boundary id="a"><i id="child"></i></error-boundary><i id="outside"></i><script>
  const { port1, port2 } = new MessageChannel();
  /** A task with no timer's delay, so that hours of polling pass in seconds. */
  const nextTask = () => new Promise((resolve) => { port1.onmessage = resolve; port2.postMessage(0); });
  function heapSize() {
    gc();
    // Chromium gives the last figure again if that is under 50 ms old.
    for (const end = performance.now() + 60; performance.now() < end; );
    return performance.memory.usedJSHeapSize;
  }
</script>`;

/** What a round awaits, and how many rounds there are. */
const LOOPS = {
  'a million awaits in one task': ['Promise.resolve(round)', 1_000_000],
  'a million awaits of one promise': ['settled', 1_000_000],
  'a poll of 30,000 rounds': ['(async () => { await nextTask(); })()', 30_000],
};

/** By how many bytes the heap grows while a function that `place` started is in its loop. */
async function growthOf(place, [awaited, rounds]) {
  const page = await open(PAGE);
  return page.run(`() => new Promise((resolve) => {
    const settled = Promise.resolve();
    async function loop() {
      let before;
      for (let round = 0; round < ${rounds}; round++) {
        if (round === ${rounds / 10}) before = heapSize();
        await ${awaited};
      }
      resolve(heapSize() - before);
    }
    ${place}.onclick = () => void loop();
    ${place}.click();
  })`);
}

describeWithGc('memory', () => {
  it('is seen to grow in a loop that keeps something of each round', async () => {
    const leak = ['(window.kept ??= []).push({ round, settled: settled.then() })', 30_000];
    expect(await growthOf('outside', leak)).to.be.above(MEGABYTE / 2);
  });

  for (const [name, loop] of Object.entries(LOOPS)) {
    for (const place of ['child', 'outside']) {
      it(`does not grow in ${name}, ${place === 'child' ? 'inside' : 'outside'} a boundary`, async () => {
        expect(await growthOf(place, loop)).to.be.below(MEGABYTE / 2);
      });
    }
  }

  const LIVES_ON = {
    'a poll':
      'for (;;) await new Promise((resolve) => setTimeout(resolve, 1, (window.rounds += 1)))',
    'an await that never ends': 'await nextTask(); window.rounds = 3; await window.forever',
    'a promise that it once awaited': 'await (window.kept = nextTask()); window.rounds = 3',
  };
  for (const [name, code] of Object.entries(LIVES_ON)) {
    it(`of a removed element is freed though ${name} lives on`, async () => {
      const page = await open(`${PAGE}<script>
        Object.assign(window, { rounds: 0, forever: new Promise(() => {}) });
        async function work() { ${code}; }
        customElements.define('x-card', class extends HTMLElement { connectedCallback() { work(); } });
        a.innerHTML = '<x-card></x-card>';
        window.ref = new WeakRef(a.firstChild);
      </script>`);
      await until(() => page.window.rounds >= 3);
      page.run(() => window.a.replaceChildren());
      const isAlive = () => page.run(() => Boolean(window.ref.deref()));
      for (let tries = 0; tries < 20 && isAlive(); tries++) {
        await page.settle();
        await window.gc({ type: 'major', execution: 'async' });
      }
      expect(isAlive()).to.equal(false);
    });
  }
});
