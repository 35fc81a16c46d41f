import { expect } from '@open-wc/testing';
import { LIBRARY, open, until } from '../support/page.js';

/*
 * Work that could grow with the square of its size. The benchmark times it. These tests count how
 * often the library asks the browser, through a spy that is put there before the library loads.
 */

const spyOn = (prototype, key, part = 'get') => `<script>{
  window.asked = 0;
  const descriptor = Object.getOwnPropertyDescriptor(${prototype}.prototype, '${key}');
  const original = descriptor.${part};
  descriptor.${part} = function (...args) { asked++; return original.apply(this, args); };
  Object.defineProperty(${prototype}.prototype, '${key}', descriptor);
}</script>`;

const define = (connect) => `<script>
  customElements.define('x-row', class extends HTMLElement { connectedCallback() { ${connect} } });
</script>`;

const SIZE = 30;

/** Requires that ten times the rows ask about ten times as often. `askedFor` gives the count. */
async function expectLinear(askedFor) {
  const few = await askedFor(SIZE);
  expect(few).to.be.above(0);
  expect((await askedFor(SIZE * 10)) / few).to.be.below(12);
}

describe('elements that are appended to a host one by one', () => {
  async function append(shadow, row = '<x-row></x-row>') {
    const page = await open(
      `<div id="host"></div>${define(`if (this.title) (async () => boom())();`)}`,
      { head: spyOn('Element', 'assignedSlot') + LIBRARY },
    );
    page.run((html) => (window.host.attachShadow({ mode: 'open' }).innerHTML = html), shadow);
    for (let count = 0; count < SIZE; count++) page.$('#host').insertAdjacentHTML('beforeend', row);
    return page;
  }

  it('do not make the browser assign its slots again', async () => {
    expect((await append('<slot></slot>')).window.asked).to.equal(0);
  });

  it('are still found in the boundary around their own slot, and in no other', async () => {
    const shadow = '<slot></slot><error-boundary><slot name="in"></slot></error-boundary>';
    for (const [slot, hasError] of [
      ['', false],
      ['in', true],
    ]) {
      const page = await append(shadow, `<x-row title="bad" slot="${slot}"></x-row>`);
      await page.reports(SIZE);
      expect(page.$('#host').shadowRoot.lastChild.hasError).to.equal(hasError);
    }
  });
});

describe('the errors of many rows in one boundary cost the same each', () => {
  const expectLinearErrors = (spy, helpers, connect, start = '') =>
    expectLinear(async (count) => {
      const rows = '<x-row></x-row>'.repeat(count);
      const page = await open(
        `<script>${helpers}</script>${define(connect)}<error-boundary id="a"></error-boundary>`,
        { head: spy + LIBRARY },
      );
      page.$('#a').innerHTML = rows;
      page.run(`() => void setTimeout(() => { ${start} })`);
      await page.reports(count);
      expect(page.caught).to.have.length(count);
      return page.window.asked;
    });

  const SHARED = 'let settle; const shared = new Promise((...both) => (settle = both));';
  const WALKS = spyOn('Node', 'parentNode');

  it('if each drops a helper that fails after one shared await', () =>
    expectLinearErrors(
      WALKS,
      `${SHARED} async function load() { await shared; throw new Error('boom'); }`,
      'load()',
      'settle[0]()',
    ));

  it('if each awaits one rejection', () =>
    expectLinearErrors(
      WALKS,
      `${SHARED} async function load() { await shared; }`,
      'load()',
      `settle[1](new Error('boom'))`,
    ));

  it('if each has an interval whose callback lacks this', () =>
    expectLinearErrors(
      spyOn('Element', 'firstElementChild'),
      '',
      'const id = setInterval(() => { clearInterval(id); boom(); })',
    ));
});

it("one interval for a class is nobody's from when a second element joins it", async () => {
  const page = await open(`<script>let isOn;</script>
    ${define(`if (!isOn) addEventListener('resize', () => { boom(); }); isOn = true;`)}
    <error-boundary id="a"><x-row></x-row></error-boundary>`);
  const caughtAfter = async (change, errors) => {
    page.run(`() => { ${change}; dispatchEvent(new Event('resize')); }`);
    await page.reports(errors);
    return page.caught.length;
  };
  expect(await caughtAfter('', 1)).to.equal(1);
  expect(await caughtAfter(`document.body.append(document.createElement('x-row'))`, 2)).to.equal(1);
  expect(await caughtAfter('document.body.lastChild.remove()', 3)).to.equal(2);
});

(window.gc ? it : it.skip)(
  'a cached rejection keeps nothing for each row that awaited it',
  async () => {
    const ROWS = 1000;
    const MOST_BYTES = 100 * ROWS;
    const page = await open(`<script>
      window.cached = Promise.reject(new Error('boom'));
      let done = 0;
      async function load() { try { await cached; } catch { done++; } }
    </script>${define('load()')}<error-boundary id="a">${'<x-row></x-row>'.repeat(ROWS)}</error-boundary>`);
    await until(() => page.run('() => done') === ROWS);
    async function heapAfter(code) {
      page.run(`() => { ${code}; }`);
      for (let round = 0; round < 3; round++) {
        await page.settle();
        await window.gc({ type: 'major', execution: 'async' });
      }
      // Chromium gives the last figure again if that is under 50 ms old.
      await new Promise((resolve) => setTimeout(resolve, 60));
      return performance.memory.usedJSHeapSize;
    }
    const kept = (await heapAfter('a.replaceChildren()')) - (await heapAfter('cached = undefined'));
    expect(kept).to.be.below(MOST_BYTES);
  },
);
