import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { DEFAULT, LIBRARY, open, until } from '../support/page.js';
import { STARTED_WORK } from './failures.js';

const MARKUP = `
  <error-boundary id="outer"><error-boundary id="a"><i id="inside">A</i></error-boundary></error-boundary>
  <error-boundary id="b"><i id="neighbour">B</i></error-boundary>`;

const openWith = (code, head = LIBRARY) =>
  open(`${MARKUP}<script>const HTML_URL = '/LICENSE'; ${code}</script>`, { head });

const THROWS = {
  'a throw': ['callback', 'boom()'],
  'a thrown string': ['callback', `throw 'boom'`],
};

/** Work inherits its owner in the same way, whichever of the two has stated it. */
const failuresFor = (way) => [
  ...Object.entries(THROWS),
  ...shareOf(Object.entries(STARTED_WORK), way, ['run', 'ownedBy']),
];

describe('boundary.run', () => {
  for (const [name, [source, work]] of failuresFor('run')) {
    it(`catches ${name}, reports it once, and runs that task again after a reset`, async () => {
      const page = await openWith(`
        window.runs = { a: 0, healthy: 0, b: 0 };
        a.run(() => { if (runs.a++) return; ${work} });
        a.run(() => void runs.healthy++);
        b.run(() => void runs.b++);
        window.wentOn = true;`);
      await page.reports(1);
      expect(page.caught).to.eql([`a:${source}`]);
      expect(page.window.wentOn).to.equal(true);
      await page.shows(`${DEFAULT} B`);
      page.$('#a').reset();
      await page.shows('A B');
      expect({ ...page.window.runs }).to.eql({ a: 2, healthy: 1, b: 1 });
    });
  }

  it('returns nothing, and aborts the last signal before it runs a task again', async () => {
    const page = await openWith(`
      window.seen = [];
      const signals = [];
      window.result = a.run(async ({ signal }) => {
        seen.push([...signals, signal].map(({ aborted }) => aborted).join());
        signals.push(signal);
        fetch('/LICENSE', { signal }).then(() => boom());
        setTimeout(() => boom());
        return 1;
      });`);
    expect(page.window.result).to.equal(undefined);
    for (const round of [1, 2]) {
      await page.reports(round * 2);
      page.$('#a').reset();
      await page.$('#a').updateComplete;
    }
    expect([...page.window.seen]).to.eql(['false', 'true,false', 'true,true,false']);
  });

  it('does not take the end of a run that it aborted for a failure', async () => {
    const page = await openWith(`
      let runs = 0;
      a.run(({ signal }) => {
        if (runs++) return;
        setTimeout(() => boom());
        return new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
      });`);
    await page.reports(1);
    page.$('#a').reset();
    await page.shows('A B');
    await page.reports(1);
  });

  it("is the boundary's when a neighbour calls it, and the neighbour's own error stays its own", async () => {
    const page = await openWith(
      `neighbour.onclick = () => { a.run(() => boom('task')); setTimeout(() => boom('own')); }`,
    );
    page.$('#neighbour').click();
    await page.reports(2);
    expect([page.$('#a').error.message, page.$('#b').error.message]).to.eql(['task', 'own']);
  });

  it('goes outward if shouldCatch declines, and is retried from there', async () => {
    const page = await openWith(
      `window.runs = 0; a.shouldCatch = () => false; a.run(() => runs++ || boom())`,
    );
    await page.reports(1);
    expect(page.caught).to.eql(['outer:callback']);
    page.$('#outer').reset();
    await until(() => page.window.runs === 2);
  });

  it('retries a task that handed its own error over', async () => {
    const page = await openWith(`window.runs = 0; a.run(() => runs++ || a.showError('boom'))`);
    page.$('#a').reset();
    await until(() => page.window.runs === 2);
    await page.shows('A B');
  });

  it('reports nothing under stop-propagation, and leaves noise to the console', async () => {
    const page = await openWith(`
      a.stopPropagation = true;
      a.run(() => boom('stopped'));
      b.run(async () => { throw new DOMException('noise', 'AbortError'); });`);
    await page.reports(1);
    expect([page.reported, page.$('#a').hasError, page.$('#b').hasError]).to.eql([
      ['noise'],
      true,
      false,
    ]);
  });

  it('says so if it is given no function', async () => {
    const page = await openWith(`a.run('load')`);
    await page.reports(1);
    expect(page.reported[0]).to.include('run() takes a function, and was given string');
    expect(page.caught).to.eql([]);
  });

  it('catches the throw and the returned promise with /element', async () => {
    const page = await open(
      `${MARKUP}<script type="module">
        import { ErrorBoundaryElement } from '/dist/element.js';
        ErrorBoundaryElement.define();
        a.run(() => boom());
        b.run(async () => { await null; boom(); });
      </script>`,
      { head: '' },
    );
    await page.reports(2);
    expect(page.caught).to.eql(['a:callback', 'b:promise']);
  });

  (window.gc ? it : it.skip)('does not keep a task that has ended well', async () => {
    const page = await openWith(`{
      const task = async () => void (await fetch('/LICENSE'), (window.isDone = true));
      window.ref = new WeakRef(task);
      a.run(task);
    }`);
    await until(() => page.window.isDone);
    const isAlive = () => page.run(() => Boolean(window.ref.deref()));
    for (let tries = 0; tries < 20 && isAlive(); tries++) {
      await page.settle();
      await window.gc({ type: 'major', execution: 'async' });
    }
    expect(isAlive()).to.equal(false);
  });
});

describe('ownedBy', () => {
  const withOwnedBy = (code) => openWith(`const { ownedBy } = ErrorBoundary; ${code}`);

  for (const [name, [source, work]] of failuresFor('ownedBy')) {
    it(`gives ${name} to its node, or to nobody, whoever calls`, async () => {
      const page = await withOwnedBy(`
        let node;
        neighbour.onclick = () => { ownedBy(node, () => { ${work} })(); };
        window.callAs = (next) => { node = next; neighbour.click(); };`);
      page.window.callAs(null);
      await page.reports(1);
      page.window.callAs(page.$('#inside'));
      await page.reports(2);
      expect(page.caught).to.eql([`a:${source}`]);
    });
  }

  it('passes this, the arguments, the result and a throw through', async () => {
    const page = await withOwnedBy(`
      const self = {};
      const sum = ownedBy(inside, function (x, y) { return [this === self, x + y]; });
      window.seen = sum.call(self, 1, 2);
      try { ownedBy(inside, () => { throw self; })(); } catch (error) { seen.push(error === self); }`);
    expect([...page.window.seen]).to.eql([true, 3, true]);
    await page.reports(0);
    expect(page.caught).to.eql([]);
  });

  for (const node of [
    'a',
    'inside.firstChild',
    `inside.appendChild(document.createElement('p')).attachShadow({ mode: 'closed' })`,
  ]) {
    it(`takes ${node} as the node`, async () => {
      const page = await withOwnedBy(`setTimeout(ownedBy(${node}, () => boom()))`);
      await page.reports(1);
      expect(page.caught).to.eql(['a:callback']);
    });
  }

  const AFTER_A_CAUGHT_THROW = {
    'a throw': ['listener', 'boom()'],
    'a timer': ['callback', 'setTimeout(() => boom())'],
    'a then': ['promise', 'Promise.resolve(1).then(() => boom())'],
    "a third element's listener": ['listener', 'neighbour.dispatchEvent(new Event("fail"))'],
  };
  for (const [name, [source, work]] of Object.entries(AFTER_A_CAUGHT_THROW)) {
    it(`leaves ${name} to a caller that has caught the callback's throw`, async () => {
      const page = await withOwnedBy(`
        neighbour.addEventListener('fail', () => boom());
        neighbour.onclick = () => { try { ownedBy(inside, boom)(); } catch {} ${work}; };`);
      page.$('#neighbour').click();
      await page.reports(1);
      expect(page.caught).to.eql([`b:${source}`]);
    });
  }

  it("is not blamed for a script's error after that script has caught its throw", async () => {
    const page = await withOwnedBy(`try { ownedBy(inside, boom)(); } catch {} boom()`);
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('names the cause of bad input', async () => {
    const { ownedBy } = (await withOwnedBy('')).window.ErrorBoundary;
    expect(() => ownedBy('#inside', () => {})).to.throw('the node is string');
    expect(() => ownedBy(null)).to.throw('the callback is undefined');
  });
});
