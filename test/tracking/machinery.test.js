import { expect } from '@open-wc/testing';
import { LIBRARY, LIT, open, script, serve, until } from '../support/page.js';

/** Two cards of one class, of which only `b` is bad. `helpers` is code from another file. */
async function openCards(helpers, connect, members = '') {
  const page = await open(
    `<script>
      customElements.define('x-card', class extends HTMLElement {
        connectedCallback() { ${connect} }
        paint() { if (this.isBad) { this.isBad = false; throw new Error('boom'); } }
        isBad = this.title === 'b';
        ${members}
      });
    </script>
    <div><error-boundary id="a"></error-boundary><error-boundary id="b"></error-boundary></div>`,
    { head: LIBRARY + script(await serve('helpers.js', `'use strict'; ${helpers}`)) },
  );
  page.run(() => {
    for (const id of ['a', 'b']) window[id].innerHTML = `<x-card title="${id}"></x-card>`;
  });
  for (const type of ['resize', 'resize']) page.window.dispatchEvent(new page.window.Event(type));
  await until(() => page.reported.length);
  await page.settle();
  return page;
}

const DEBOUNCE = `function debounce(callback) {
  let timer;
  return (...args) => { clearTimeout(timer); timer = setTimeout(() => callback(...args), 1); };
}`;

describe("a card's own failure is caught in", () => {
  const CASES = {
    "a helper's interval, by a TypeError": [
      `function tick(card) { setInterval(() => { if (card.isBad) card.isBad = false, card.data.items.length; }, 1); }`,
      'tick(this)',
    ],
    "a helper's interval that calls the card": [
      `function tick(card) { setInterval(() => { card.paint(); }, 1); }`,
      'tick(this)',
    ],
    "a helper's async interval": [
      `function poll(card) { const id = setInterval(async () => {
        clearInterval(id);
        await fetch('/LICENSE');
        if (card.isBad) throw new Error('boom');
      }, 1); }`,
      'poll(this)',
    ],
    "the then of a helper's interval": [
      `function poll(card) { const id = setInterval(() => {
        clearInterval(id);
        fetch('/LICENSE').then(() => { if (card.isBad) throw new Error('boom'); });
      }, 1); }`,
      'poll(this)',
    ],
    "the request of a helper's interval": [
      `function poll(card) { const id = setInterval(() => {
        clearInterval(id);
        fetch(card.isBad ? 'no-such-scheme:' : '/LICENSE');
      }, 1); }`,
      'poll(this)',
    ],
    "a later frame of a helper's loop": [
      `function animate(card) { let frames = 0; requestAnimationFrame(function step() {
        if (++frames < 3) requestAnimationFrame(step); else card.paint();
      }); }`,
      'animate(this)',
    ],
    "a later round of a helper's timeouts": [
      `function poll(card, round = 0) { setTimeout(() => { if (round < 3) poll(card, round + 1); else card.paint(); }, 1); }`,
      'poll(this)',
    ],
    "a helper's timeout": [
      `function delay(callback) { setTimeout(() => { callback(); }, 1); }`,
      'delay(() => this.paint())',
    ],
    'a debounced window listener': [
      DEBOUNCE,
      `addEventListener('resize', debounce(() => this.paint()))`,
    ],
    'a debounce that waits for the rest of its delay': [
      `function debounce(callback) {
        let calls = 0;
        function expired() { if (--calls > 0) setTimeout(expired, calls * 4); else callback(); }
        return () => { if (++calls === 1) setTimeout(expired, 10); };
      }`,
      `addEventListener('resize', debounce(() => { this.paint(); }))`,
    ],
    'a window listener that is the element': [
      '',
      `addEventListener('resize', this)`,
      'handleEvent() { this.paint(); }',
    ],
    "a method that its link's listener calls": [
      '',
      `this.innerHTML = '<a href="/more"></a>';
       this.firstChild.addEventListener('click', (event) => { event.preventDefault(); this.more(); });
       this.firstChild.click()`,
      `more() { fetch('/LICENSE').then(() => this.paint()); }`,
    ],
    'an interval that looks a method up': [
      '',
      `setInterval(() => { this.classList[this.isBad ? 'add' : 'remove']('bad'); this.draw(); }, 1)`,
      'draw() { this.paint(); }',
    ],
    'an interval over its own children': [
      '',
      `this.parts = [() => this.paint()]; setInterval(() => { for (const part of this.parts) part(); }, 1)`,
    ],
    'a callback that a retry helper calls again': [
      `async function retry(job) { try { return await job(); } catch { await fetch('/LICENSE'); return await job(); } }`,
      `retry(async () => { await fetch('/LICENSE'); if (this.isBad) throw new Error('boom'); })`,
    ],
  };
  for (const [name, code] of Object.entries(CASES)) {
    it(name, async () => {
      const page = await openCards(...code);
      expect([page.$('#a').hasError, page.$('#b').hasError]).to.eql([false, true]);
    });
  }
});

describe("the first card is not blamed for the second's failure in", () => {
  const queue = (run) => `
    const jobs = [];
    let isBusy = false;
    function add(job) { return new Promise((resolve, reject) => { jobs.push({ job, resolve, reject }); if (!isBusy) next(); }); }
    function next() { isBusy = jobs.length > 0; if (isBusy) run(jobs.shift()); }
    ${run}`;
  const AWAITING = queue(`async function run({ job, resolve, reject }) {
    try { resolve(await job()); } catch (error) { reject(error); } finally { next(); } }`);
  const CHAINING = queue(
    `function run({ job, resolve, reject }) { job().then(resolve, reject).finally(next); }`,
  );
  const JOB = `add(async () => { await fetch('/LICENSE'); this.paint(); })`;

  const CASES = {
    'an interval that their class shares': [
      'var all = new Set(), timer;',
      'all.add(this); timer ??= setInterval(() => all.forEach((card) => card.paint()), 1)',
    ],
    'a static list of callbacks': [
      'var ticks = [], timer;',
      'ticks.push(() => this.paint()); timer ??= setInterval(() => { for (const tick of ticks) tick(); }, 1)',
    ],
    'a ticker that calls a method of each user': [
      `const users = []; function join(user) { if (users.push(user) === 1) setInterval(() => { for (const each of users) each.paint(); }, 1); }`,
      'join(this)',
    ],
    'a ticker that serves one user at a time': [
      `const users = []; let turn = 0; function join(user) { if (users.push(user) === 1) setInterval(() => { users[turn++ % users.length].paint(); }, 1); }`,
      'join(this)',
    ],
    'a ticker that makes up for lost time': [
      `const ticks = []; let rounds = 0; function emit() { if (++rounds > 2) for (const each of ticks) each(); }
       function tick() { emit(); setTimeout(tick, 10 - 1); }
       function join(each) { if (ticks.push(each) === 1) setTimeout(tick, 10); }`,
      'join(() => this.paint())',
    ],
    'an async subscriber of a ticker': [
      `const ticks = []; function join(tick) { if (ticks.push(tick) === 1) setInterval(() => ticks.forEach((each) => each()), 5); }`,
      `join(async () => { await fetch('/LICENSE'); this.paint(); })`,
    ],
    'a timeout of a subscriber of a ticker': [
      `const ticks = []; function join(tick) { if (ticks.push(tick) === 1) setInterval(() => ticks.forEach((each) => each()), 5); }`,
      `join(() => setTimeout(() => this.paint()))`,
    ],
    'a queue that awaits one job at a time': [AWAITING, JOB],
    'a queue that chains one job at a time': [CHAINING, JOB],
    'a queue that drains in one async function': [
      `const jobs = []; async function drain() { while (jobs.length) { await jobs[0](); jobs.shift(); } }
       function add(job) { if (jobs.push(job) === 1) drain(); }`,
      JOB,
    ],
  };
  for (const [name, code] of Object.entries(CASES)) {
    it(name, async () => {
      const page = await openCards(...code);
      expect(page.reported).to.eql(['boom']);
      expect(page.$('#a').hasError).to.equal(false);
    });
  }
});

/*
 * Nothing that a page can observe tells a helper's batch from its work for one card. The rules know
 * only some spellings of it, so the manual lists batches under "What can be blamed wrongly".
 */
describe('a batch of callbacks that the first card has asked for', () => {
  const ON_TIMEOUT = 'function schedule(job) { if (batch.push(job) === 1) setTimeout(flush); }';
  const OTHER_SPELLINGS = {
    'a second function': `const batch = []; const call = (job) => job(); function flush() { batch.splice(0).map(call); } ${ON_TIMEOUT}`,
    'an emitter': `const batch = []; function emit() { for (const job of batch) job(); } function flush() { emit(); } ${ON_TIMEOUT}`,
  };
  for (const [name, helpers] of Object.entries(OTHER_SPELLINGS)) {
    it(`hides that card for the second's failure if ${name} calls them`, async () => {
      const page = await openCards(helpers, 'schedule(() => { this.paint(); })');
      expect(page.caught).to.eql(['a:callback']);
    });

    it(`hides the second card if ${name} calls them, and each is wrapped in ownedBy`, async () => {
      const connect = 'schedule(ErrorBoundary.ownedBy(this, () => { this.paint(); }))';
      expect((await openCards(helpers, connect)).caught).to.eql(['b:callback']);
    });
  }

  const KNOWN_SPELLINGS = {
    'a batch that one timeout flushes': [
      `const batch = []; function flush() { for (const job of batch.splice(0)) job(); }
       function schedule(job) { if (batch.push(job) === 1) setTimeout(flush); }`,
      'schedule(() => this.paint())',
    ],
    'a batch of elements that one timeout renders': [
      `const dirty = new Set(); function flush() { dirty.forEach((card) => card.paint()); dirty.clear(); }
       function schedule(card) { if (!dirty.size) setTimeout(flush); dirty.add(card); }`,
      'schedule(this)',
    ],
    'a batch that one then flushes': [
      `const batch = []; function flush() { for (const job of batch.splice(0)) job(); }
       function schedule(job) { if (batch.push(job) === 1) Promise.resolve().then(flush); }`,
      'schedule(() => this.paint())',
    ],
    'a batch that is flushed after an await': [
      `const batch = []; async function flush() { await Promise.resolve(); for (const job of batch.splice(0)) job(); }
       function schedule(job) { if (batch.push(job) === 1) flush(); }`,
      'schedule(() => { this.paint(); })',
    ],
    'the callbacks that wait for one request': [
      `const waiting = []; function getUser(callback) {
         if (waiting.push(callback) === 1) fetch('/LICENSE').then((user) => waiting.forEach((each) => each(user))); }`,
      'getUser(() => this.paint())',
    ],
  };
  for (const [name, code] of Object.entries(KNOWN_SPELLINGS)) {
    it(`is nobody's if it is spelled as the rules know it: ${name}`, async () => {
      const page = await openCards(...code);
      expect([page.reported, page.caught]).to.eql([['boom'], []]);
    });
  }
});

describe('a click on a link', () => {
  const ROUTER = `
    function ping() { fetch('no-such-scheme:'); }
    async function loader() { await fetch('/LICENSE'); boom(); }
    function go(event) { event.preventDefault(); history.pushState(null, '', '?next'); setTimeout(() => boom()); ping(); loader(); }`;

  async function click(control, errors) {
    const page = await open(`<error-boundary id="a">${control}</error-boundary>`, {
      head: LIBRARY + script(await serve('router.js', ROUTER)),
    });
    page.$('b').click();
    await page.reports(errors);
    return page.caught;
  }

  it('leaves what the router starts to nobody', async () => {
    expect(await click('<a href="/next" onclick="go(event)"><b></b></a>', 3)).to.eql([]);
  });

  it('does so for a button too, once the URL has changed', async () => {
    expect(await click('<button onclick="go(event)"><b></b></button>', 3)).to.eql([]);
  });

  it("keeps the handler's own throw and timer", async () => {
    const own = 'event.preventDefault(); setTimeout(() => { boom(); }); boom()';
    expect(await click(`<a href="/next" onclick="${own}"><b></b></a>`, 2)).to.eql([
      'a:listener',
      'a:callback',
    ]);
  });

  for (const control of [
    '<a href="/next" onclick="loader(); return false"><b></b></a>',
    '<a href="#" onclick="loader(); return false"><b></b></a>',
    '<a href="/next"><button onclick="loader(); return false"><b></b></button></a>',
  ]) {
    it(`is no navigation for ${control}`, async () => {
      expect(await click(control, 1)).to.eql(['a:promise']);
    });
  }
});

describe('a script or a controller', () => {
  it("owns what its load listener calls in the page's scripts", async () => {
    const widget = await serve(
      'w.js',
      `addEventListener('load', () => { draw(); }); function draw() { boom(); }`,
    );
    const page = await open(`<error-boundary id="a">${script(widget)}</error-boundary>`);
    await page.reports(1);
    expect(page.caught).to.eql(['a:script']);
  });

  it('owns its listener for the keys of the whole page', async () => {
    const page = await open(
      `<error-boundary id="a"><script>document.addEventListener('keydown', () => { boom(); })</script></error-boundary>`,
    );
    page.run(() => document.body.dispatchEvent(new Event('keydown', { bubbles: true })));
    await page.reports(1);
    expect(page.caught).to.eql(['a:script']);
  });

  it("counts as its Lit host's own code", async () => {
    const page = await open(
      `<error-boundary id="a"><x-card></x-card></error-boundary><error-boundary id="b"><x-card title="bad"></x-card></error-boundary>
      <script>
        class Poller {
          constructor(host) { (this.host = host).addController(this); }
          hostConnected() { this.id = setInterval(() => this.tick(), 1); }
          tick() { clearInterval(this.id); fetch('/LICENSE').then(() => this.host.title && boom()); }
        }
        customElements.define('x-card', class extends Lit.LitElement { poller = new Poller(this); });
      </script>`,
      { head: LIBRARY + LIT },
    );
    await page.reports(1);
    expect(page.caught).to.eql(['b:promise']);
  });
});
