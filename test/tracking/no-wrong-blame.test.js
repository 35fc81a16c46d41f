import { expect } from '@open-wc/testing';
import { LIBRARY, open, until } from '../support/page.js';

/** `setup` runs outside every boundary. `child` is the listener of a child, which is then clicked. */
async function clickChild(setup, child, head = LIBRARY) {
  const page = await open(
    `<error-boundary id="a"><i id="inside"></i></error-boundary>
     <error-boundary id="b"><i id="neighbour"></i></error-boundary><i id="outside"></i>
     <script>${setup}; inside.onclick = () => { ${child} };</script>`,
    { head },
  );
  page.$('#inside').click();
  return page;
}

const GATE = 'const { promise: gate, resolve: wake } = Promise.withResolvers()';

describe('a child is not blamed for', () => {
  const CASES = {
    "the page's then that it woke": [`${GATE}; gate.then(() => boom())`, 'wake()'],
    "the page's await that it woke": [`${GATE}; (async () => { await gate; boom(); })()`, 'wake()'],
    'a timer of a continuation that it woke': [
      `${GATE}; gate.then(() => setTimeout(boom))`,
      'wake()',
    ],
    'a microtask': ['', 'queueMicrotask(boom)'],
    "a microtask's timer": ['', 'queueMicrotask(() => setTimeout(boom))'],
    "a scheduler's flush": ['const tick = Promise.resolve()', 'tick.then(() => boom())'],
    "a timer of a scheduler's flush": [
      'const tick = Promise.resolve()',
      'tick.then(() => { setTimeout(boom); })',
    ],
    "the page's window listener that it set off": [
      `addEventListener('ping', () => boom())`,
      `dispatchEvent(new Event('ping'))`,
    ],
    'a dropped async function of a listener that it set off': [
      'outside.onclick = () => { (async () => boom())(); }',
      'outside.click()',
    ],
    "the page's observer that it set off": [
      'new MutationObserver(() => boom()).observe(inside, { attributes: true })',
      `inside.title = 'x'`,
    ],
    'its Error that the page rejects with': [
      'let shared; outside.onclick = () => { Promise.reject(shared); }',
      `shared = new Error('boom'); outside.click()`,
    ],
    'its Error that the page throws': [
      `${GATE}; let shared; gate.then(() => setTimeout(() => { throw shared; }))`,
      `shared = new Error('boom'); wake()`,
    ],
    'a window listener that the page added too': [
      `const fail = () => boom(); addEventListener('ping', fail)`,
      `addEventListener('ping', fail); dispatchEvent(new Event('ping'))`,
    ],
    'an observer that it made and others use': [
      'let shared; outside.onclick = () => shared.observe(outside, { attributes: true })',
      `shared = new MutationObserver(() => boom()); outside.click(); outside.title = 'x'`,
    ],
  };
  for (const [name, [setup, child]] of Object.entries(CASES)) {
    it(name, async () => {
      const page = await clickChild(setup, child);
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }

  it('the flush of a scheduler from before the load', async () => {
    const early =
      '<script>const tick = Promise.resolve(); function flush() { setTimeout(boom); boom(); }</script>';
    const page = await clickChild('', 'tick.then(flush)', early + LIBRARY);
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });

  it('errors that it handles', async () => {
    const page = await clickChild(
      '',
      `Promise.reject(new Error('boom')).catch(() => {}); fetch('no-such-scheme:').catch(() => outside.click())`,
    );
    page.run(() => (window.outside.onclick = () => boom()));
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('its Error the second time that it is reported', async () => {
    const page = await clickChild('let shared', `throw (shared = new Error('boom'))`);
    page.run('async () => { throw shared; }');
    await page.reports(2);
    expect(page.caught).to.eql(['a:listener']);
  });

  it("the neighbour's then on a promise that it made", async () => {
    const page = await clickChild(
      'let shared; neighbour.onclick = () => { shared.then(() => boom()); }',
      'shared = Promise.resolve(1); neighbour.click()',
    );
    await page.reports(1);
    expect(page.caught).to.eql(['b:promise']);
  });

  it('one function that it shares, as listener and as timer', async () => {
    const page = await clickChild(
      `function shared() { boom(); } for (const i of [neighbour, outside]) i.addEventListener('ping', shared)`,
      `inside.addEventListener('ping', shared); for (const i of [neighbour, outside]) i.dispatchEvent(new Event('ping'))`,
    );
    page.run('() => setTimeout(shared)');
    await page.reports(3);
    expect(page.caught).to.eql(['b:listener']);
  });

  it('a window listener that the neighbour adds after its own has ended', async () => {
    const page = await clickChild(
      `let armed; const listener = () => armed && boom(); const ping = () => dispatchEvent(new Event('ping'));
       neighbour.onclick = () => { addEventListener('ping', listener); armed = true; ping(); }`,
      `addEventListener('ping', listener, { once: true }); ping(); neighbour.click()`,
    );
    await page.reports(1);
    expect(page.caught).to.eql(['b:callback']);
  });
});

describe('a failure after an await of what is no promise', () => {
  const SAVE = `async function save() { await null; await new Promise((resolve) => setTimeout(resolve)); throw new Error('boom'); }`;
  const click = async (onclick, save = SAVE, attribute = '') => {
    const page = await open(
      `<script>${save}</script><error-boundary id="a" ${attribute}><i onclick="${onclick}"></i></error-boundary>`,
    );
    page.$('i').click();
    return page;
  };

  it('is reported, and blamed on nobody', async () => {
    const page = await click('save()');
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('is cured by returning the promise', async () => {
    const page = await click('return save()');
    await page.reports(1);
    expect(page.caught).to.eql(['a:promise']);
  });

  it('is cured by handing the error over', async () => {
    const page = await click('save().catch((e) => ErrorBoundary.showBoundary(this, e))');
    await until(() => page.caught.length);
    expect(page.caught).to.eql(['a:manual']);
  });

  it('is cured by compiling async functions down', async () => {
    const page = await click('save()', await (await fetch('/bundle/save.js?target=es2016')).text());
    await page.reports(1);
    expect(page.caught).to.eql(['a:promise']);
  });

  it('is cured by catch-all', async () => {
    const page = await click('save()', SAVE, 'catch-all');
    await page.reports(1);
    expect(page.caught).to.eql(['a:unowned']);
  });
});
