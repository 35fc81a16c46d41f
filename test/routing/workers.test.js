import { expect } from '@open-wc/testing';
import { expectSame } from '../harmless/compare.js';
import { open, serve, uniqueUrl, until } from '../support/page.js';

const CARDS = ['a', 'b']
  .map((id) => `<error-boundary id="${id}"><button></button><i></i></error-boundary>`)
  .join('');
const CATCH_ALL = `<error-boundary id="all" catch-all></error-boundary>`;

const ON_MESSAGE = `onmessage = ({ data }) => { if (data) throw new RangeError(data); };`;

/** Runs `code` in a listener of the element that `selector` finds. */
const click = (page, selector, code) =>
  page.run(`() => {
    const element = document.querySelector('${selector}');
    element.addEventListener('click', () => { ${code} }, { once: true });
    element.click();
  }`);

describe('a Worker that a child started', () => {
  const THROWS = {
    'as it starts': [`throw new TypeError('Bad: input')`, '{}', 'TypeError'],
    'as a module': [`throw new Error('Bad: input')`, `{ type: 'module' }`, 'Error'],
    'from a timer': [`setTimeout(() => { throw new Error('Bad: input'); })`, '{}', 'Error'],
    'a string': [`throw 'Bad: input'`, '{}', 'Error'],
  };
  for (const [how, [code, options, name]] of Object.entries(THROWS)) {
    it(`fails that child's boundary with the message when it throws ${how}`, async () => {
      const page = await open(CARDS + CATCH_ALL);
      const url = await serve('worker.js', code);
      click(page, '#b button', `window.healthy = new Worker('${await serve('idle.js', '')}')`);
      click(page, '#a button', `window.worker = new Worker('${url}', ${options})`);
      await page.reports(1);
      const { error, info } = page.$('#a');
      expect([page.caught, error.name, error.message]).to.eql([['a:callback'], name, 'Bad: input']);
      expect(info.element).to.equal(page.$('#a button'));
      // Firefox names no file for a thrown string.
      if (how !== 'a string') expect(error.stack).to.include(url);
    });
  }

  it("is told from a neighbour's and the page's, which run the same file", async () => {
    const page = await open(`${CARDS}<p></p>`);
    const start = `(window.workers ??= []).push(new Worker('${await serve('worker.js', ON_MESSAGE)}'))`;
    for (const selector of ['#a button', '#b button', 'p']) click(page, selector, start);
    click(page, 'p', `workers[2].postMessage('same')`);
    await page.reports(1);
    expect(page.caught).to.eql([]);
    click(page, '#b i', `workers[1].postMessage('same')`);
    await page.reports(2);
    expect(page.caught).to.eql(['b:callback']);
  });

  for (const [name, user] of Object.entries({ 'a neighbour': '#b button', 'the page': 'p' })) {
    it(`is nobody's once ${name} gives it a job too`, async () => {
      const page = await open(`${CARDS}<p></p>`);
      const pool = `(window.pool ??= new Worker('${await serve('worker.js', ON_MESSAGE)}'))`;
      click(page, '#a button', `${pool}.postMessage('')`);
      click(page, user, `${pool}.postMessage('boom')`);
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }

  it("fails nothing if a listener cancels the error or it cannot load, and the page's next error is the page's", async () => {
    const page = await open(CARDS);
    for (const url of [await serve('worker.js', `throw new Error('boom')`), uniqueUrl('none.js')]) {
      click(page, '#a button', `window.worker = new Worker('${url}')`);
      page.run(() => {
        window.worker.onerror = (event) => {
          event.preventDefault();
          setTimeout(() => boom('page'));
        };
      });
      await page.reports(page.reported.length + 1);
    }
    expect([page.caught, page.reported]).to.eql([[], ['page', 'page']]);
  });

  it("keeps its error when the page's listener for it throws too", async () => {
    const page = await open(CARDS);
    const url = await serve('worker.js', `throw new Error('worker')`);
    click(page, '#a button', `window.worker = new Worker('${url}')`);
    page.run(() => window.worker.addEventListener('error', () => boom('page')));
    await page.reports(2);
    expect([page.caught, page.$('#a').error.message]).to.eql([['a:callback'], 'worker']);
  });

  it('is started again by a reset, if connectedCallback started it', async () => {
    const urls = [`throw new Error('boom')`, `postMessage('ready')`].map((code) =>
      serve('w.js', code),
    );
    const page = await open(`<script>
      const urls = ${JSON.stringify(await Promise.all(urls))};
      customElements.define('x-card', class extends HTMLElement {
        connectedCallback() {
          this.worker = new Worker(urls.shift());
          this.worker.onmessage = ({ data }) => (this.textContent = data);
        }
      });</script><error-boundary id="a"><x-card></x-card></error-boundary>`);
    await until(() => page.$('#a').hasError);
    page.$('#a').reset();
    await page.shows('ready');
  });

  it('works as without the library', () =>
    expectSame(async (log) => {
      class Echo extends Worker {}
      const worker = new Echo('data:text/javascript,onmessage = ({ data }) => postMessage(data)');
      const buffer = new ArrayBuffer(8);
      worker.postMessage(buffer, [buffer]);
      const { data } = await new Promise((resolve) => (worker.onmessage = resolve));
      log(data.byteLength, buffer.byteLength, worker instanceof Echo, Worker.name, Worker.length);
      log(Worker.prototype.constructor === Worker);
    }));
});

describe('catch-all', () => {
  it("takes the error of the page's Worker with its message", async () => {
    const url = await serve('worker.js', `throw new Error('boom')`);
    const page = await open(
      `${CARDS}${CATCH_ALL}<script>window.worker = new Worker('${url}')</script>`,
    );
    await page.reports(1);
    expect([page.caught, page.$('#all').error.message]).to.eql([['all:unowned'], 'boom']);
  });

  for (const value of [null, undefined]) {
    it(`still takes a thrown ${value} as it is`, async () => {
      const page = await open(`${CATCH_ALL}<script>setTimeout(() => { throw ${value}; })</script>`);
      await page.reports(1);
      expect([page.caught, page.$('#all').error ?? null]).to.eql([['all:unowned'], null]);
    });
  }
});
