import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script, uniqueUrl, until } from '../support/page.js';

const NESTED = `<error-boundary id="outer"><error-boundary id="a"><p><i></i></p></error-boundary></error-boundary>`;
const dispatch = (page, event) =>
  page.run(`() => document.querySelector('i').dispatchEvent(${event})`);

describe('a dispatched error', () => {
  const EVENTS = {
    error: `new ErrorEvent('error', { bubbles: true, error: 'value', message: 'other' })`,
    reason: `Object.assign(new Event('unhandledrejection', { bubbles: true }), { reason: 'value' })`,
    'detail.error': `new CustomEvent('error', { bubbles: true, detail: { error: 'value' } })`,
    detail: `new CustomEvent('error', { bubbles: true, detail: 'value' })`,
    message: `new ErrorEvent('error', { bubbles: true, message: 'value' })`,
  };
  for (const [name, event] of Object.entries(EVENTS)) {
    it(`is taken from ${name} by the nearest boundary, logged once, and keeps bubbling`, async () => {
      const page = await open(NESTED);
      let heard = 0;
      for (const type of ['error', 'unhandledrejection'])
        page.$('body').addEventListener(type, () => heard++);
      dispatch(page, event);
      const { error } = page.$('#a');
      expect(error.message ?? error).to.equal('value');
      expect([page.caught, page.probe.logged, heard]).to.eql([['a:event'], [error], 1]);
    });
  }

  it('is left alone if a listener below cancelled or stopped it, or if it does not bubble', async () => {
    const page = await open(NESTED);
    dispatch(page, `new Event('error')`);
    for (const method of ['preventDefault', 'stopPropagation']) {
      page.$('p').addEventListener('error', (event) => event[method](), { once: true });
      dispatch(page, `new Event('error', { bubbles: true, cancelable: true })`);
    }
    expect(page.caught).to.eql([]);
  });
});

describe('a handed-over error', () => {
  it('is logged once by the boundary that catches it', async () => {
    const page = await open(NESTED);
    page.window.ErrorBoundary.showBoundary(page.$('i'), 'handed');
    page.$('#a').showError('known', { log: false });
    expect([page.caught, page.probe.logged, page.reported]).to.eql([
      ['a:manual', 'a:manual'],
      ['handed'],
      [],
    ]);
  });

  it('goes to reportError with no boundary above, and is not blamed on the caller', async () => {
    const page = await open(
      `<error-boundary><i onclick="ErrorBoundary.showBoundary(document.body, new Error('handed'))"></i></error-boundary>`,
    );
    page.$('i').click();
    page.window.ErrorBoundary.showBoundary(null, 'no node');
    await page.reports(2);
    expect([page.caught, page.probe.logged]).to.eql([[], []]);
  });

  it('goes where a node that is about to be inserted lands', async () => {
    const page = await open(NESTED);
    page.run(() => {
      const node = document.createElement('b');
      window.ErrorBoundary.showBoundary(node, 'early');
      window.a.append(node);
    });
    await page.settle();
    expect([page.caught, page.reported]).to.eql([['a:manual'], []]);
  });
});

describe('a failed load', () => {
  it('counts only where catch-resources selects it', async () => {
    const image = (name) => `<img class="${name}" src="${uniqueUrl('none.png')}">`;
    const page = await open(`
      <error-boundary id="off">${image('hero')}</error-boundary>
      <error-boundary id="other" catch-resources=".hero">${image('avatar')}</error-boundary>
      <error-boundary id="outer" catch-resources><error-boundary id="a" catch-resources=".hero">${image('hero')}</error-boundary></error-boundary>`);
    await page.settle();
    expect(page.caught).to.eql(['a:resource']);
  });

  it("counts once in a child's shadow root, for the nearest boundary", async () => {
    const page = await open(`<error-boundary id="a" catch-resources><p></p></error-boundary>`);
    const root = page.$('p').attachShadow({ mode: 'closed' });
    const image = `<img src="${uniqueUrl('none.png')}">`;
    root.innerHTML = `${image}<error-boundary id="inner" catch-resources>${image}</error-boundary>`;
    await until(() => root.lastChild.hasError && page.$('#a').hasError);
    expect(page.caught).to.have.members(['a:resource', 'inner:resource']);
  });
});

describe('stop-propagation', () => {
  it('ends every kind of error at the boundary', async () => {
    const page = await open(`<error-boundary id="a" stop-propagation><i></i></error-boundary>`);
    const heard = [];
    page.run(
      (hear) => {
        for (const type of ['error', 'unhandledrejection', 'boundary-error'])
          addEventListener(type, () => hear(type));
        addEventListener('error', (event) => event.target === window && hear('capture'), true);
        const i = document.querySelector('i');
        i.onclick = () => {
          Promise.reject(new Error('boom'));
          window.a.showError('handed');
          i.dispatchEvent(new ErrorEvent('error', { bubbles: true }));
          boom();
        };
        i.click();
      },
      (type) => heard.push(type),
    );
    await until(() => page.caught.length === 4);
    expect([heard, page.probe.logged]).to.eql([[], []]);
  });
});

describe("a user's listener that throws", () => {
  it('is reported as its own error, and the state stays whole', async () => {
    const page =
      await open(`<error-boundary id="a"><button onclick="boom()">content</button></error-boundary><script>
      a.addEventListener('boundary-error', () => boom('on error'));
      a.addEventListener('boundary-reset', () => boom('on reset'));</script>`);
    await page.click(page.$('button'));
    await page.reports(2);
    expect([page.$('#a').error.message, page.text]).to.eql(['boom', DEFAULT]);
    page.$('#a').reset();
    await page.shows('content');
    expect(page.reported).to.eql(['boom', 'on error', 'on reset']);
  });
});

describe('the entries', () => {
  it('/element patches nothing, defines under any name, and catches what is dispatched', async () => {
    const snapshot = `[setTimeout, fetch, HTMLElement, Promise.prototype.then, EventTarget.prototype.addEventListener, customElements.define]`;
    const page = await open(
      `<x-one id="a"><i onclick="boom()"></i></x-one><x-two id="b"></x-two>`,
      { head: `<script>window.before = ${snapshot}</script>${script('/bundle/element-only.js')}` },
    );
    expect(page.window.customElements.get('error-boundary')).to.equal(undefined);
    for (const tag of ['x-one', 'x-two', 'x-two'])
      page.window.ErrorBoundary.ErrorBoundaryElement.define(tag);
    page.$('i').click();
    dispatch(page, `new ErrorEvent('error', { bubbles: true })`);
    page.$('#b').showError('boom');
    expect(page.caught).to.eql(['a:event', 'b:manual']);
    expect(page.run(`() => ${snapshot}.every((value, index) => value === before[index])`)).to.equal(
      true,
    );
  });

  it('two copies make one event for each error', async () => {
    const page = await open(`<error-boundary id="a"><i onclick="boom()"></i></error-boundary>`, {
      head: LIBRARY + LIBRARY,
    });
    page.$('i').click();
    page.window.ErrorBoundary.showBoundary(page.$('i'), 'from the second copy');
    await page.reports(1);
    expect(page.caught).to.eql(['a:listener', 'a:manual']);
  });
});
