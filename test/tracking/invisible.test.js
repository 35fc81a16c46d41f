import { expect } from '@open-wc/testing';
import { LIBRARY, open, serve, until } from '../support/page.js';

/*
 * Each program runs in a page without the library, and as a child's listener in a
 * page with it. What it logs must be the same.
 */
const PROGRAMS = {
  'removing and deduplicating listeners': (log, child) => {
    for (const target of [child, window]) {
      for (const listener of [
        () => log('function'),
        { handleEvent: () => log('object') },
        window.early,
      ]) {
        for (const capture of [false, false, true])
          target.addEventListener('ping', listener, capture);
        target.dispatchEvent(new Event('ping'));
        for (const capture of [true, false]) {
          target.removeEventListener('ping', listener, { capture });
          log('removed');
          target.dispatchEvent(new Event('ping'));
        }
      }
    }
  },
  'removing a listener from before the load': (log, child) => {
    child.dispatchEvent(new Event('ping'));
    child.removeEventListener('ping', window.early);
    child.dispatchEvent(new Event('ping'));
  },
  'once and signal': (log, child) => {
    const controller = new AbortController();
    child.addEventListener('pong', () => log('once'), { once: true });
    child.addEventListener('pong', () => log('signal'), { signal: controller.signal });
    for (const step of [1, 2, 3]) {
      if (step === 3) controller.abort();
      child.dispatchEvent(new Event('pong'));
    }
  },
  'this, arguments and window.event': async (log, child) => {
    const object = { handleEvent: () => log('stale') };
    child.addEventListener('pong', object);
    object.handleEvent = function (...args) {
      log(this === object, args.length);
    };
    child.addEventListener('pong', function (event) {
      log(this === child, window.event === event);
    });
    child.dispatchEvent(new Event('pong'));
    await new Promise((resolve) =>
      setTimeout(
        function (...args) {
          resolve(log(this === window, args));
        },
        0,
        'a',
        'b',
      ),
    );
  },
  'odd listeners': (log, child) => {
    for (const listener of [null, undefined, Object.freeze(() => log('frozen')), 'text']) {
      try {
        addEventListener('pong', listener);
        dispatchEvent(new Event('pong'));
        removeEventListener('pong', listener);
        log(Object.getOwnPropertyNames(listener ?? {}).sort());
      } catch (error) {
        log(error.name);
      }
    }
    for (const call of [
      () => child.addEventListener(),
      () => child.dispatchEvent(),
      () => setTimeout(),
      () => customElements.define('x-y'),
    ]) {
      try {
        call();
      } catch (error) {
        log(error.name);
      }
    }
  },
  'on* properties': (log, child) => {
    const handler = () => false;
    for (const [target, key] of [
      [child, 'ondblclick'],
      [window, 'onresize'],
      [new XMLHttpRequest(), 'onload'],
    ]) {
      target[key] = handler;
      log(
        target[key] === handler,
        target.dispatchEvent(new Event(key.slice(2), { cancelable: true })),
      );
      log(document.body.onresize === handler);
      target[key] = null;
      log(target[key]);
    }
    child.innerHTML = '<a href="#x" onclick="event.stopPropagation(); return false"></a>';
    const { onclick } = child.firstChild;
    child.firstChild.click();
    log(location.hash, child.firstChild.onclick === onclick, child.innerHTML);
  },
  'timer ids': async (log) => {
    const id = setTimeout(() => log('cancelled'));
    log(typeof id, setTimeout(() => {}) > id);
    clearTimeout(id);
    cancelAnimationFrame(requestAnimationFrame(() => log('cancelled')));
    await new Promise((resolve) => requestAnimationFrame((time) => resolve(log(typeof time))));
    await new Promise((resolve) => setTimeout(resolve));
  },
  'microtask order': async (log) => {
    const named = (value) => log('named', value);
    const all = [
      Promise.resolve()
        .then(() => log(1))
        .then(() => log(2))
        .finally(() => log(3)),
      Promise.reject(4).then(log).catch(log),
      new Promise((resolve) => resolve()).then(named),
      Promise.resolve(5)
        .then(() => Promise.resolve(6))
        .then(log),
      (async () => {
        for (const step of 'abcdef') log(await step);
      })(),
    ];
    queueMicrotask(() => log('microtask'));
    log(await Promise.all(all));
  },
  'instanceof, subclassing and class identity': async (log) => {
    class Watcher extends MutationObserver {}
    class Later extends Promise {}
    class Card extends HTMLElement {
      connectedCallback() {}
      async load(one) {
        return one;
      }
    }
    const { connectedCallback } = Card.prototype;
    customElements.define('x-card', Card);
    const card = document.createElement('x-card');
    log(new Watcher(log) instanceof MutationObserver, new Watcher(log).constructor === Watcher);
    log(
      new ResizeObserver(log).constructor === ResizeObserver,
      PerformanceObserver.supportedEntryTypes,
    );
    log(
      Later.resolve().then(log) instanceof Later,
      Promise.resolve(card.load()) instanceof Promise,
    );
    log(
      customElements.get('x-card') === Card,
      (await customElements.whenDefined('x-card')) === Card,
    );
    log(
      card.constructor === Card,
      new Card() instanceof HTMLElement,
      Object.getPrototypeOf(Card) === HTMLElement,
    );
    log(
      Card.prototype.connectedCallback === connectedCallback,
      Object.getOwnPropertyNames(Card.prototype),
    );
    log(card.load.name, card.load.length, card.load.constructor.name, await card.load(1));
  },
  'frozen classes': (log, child) => {
    class Card extends HTMLElement {
      connectedCallback() {
        log('connected');
      }
      async load() {}
    }
    Object.freeze(Card.prototype);
    customElements.define('x-card', Object.freeze(Card));
    child.append(new Card());
  },
  'names and lengths': (log) => {
    for (const { name, length } of [
      setTimeout,
      fetch,
      addEventListener,
      Promise.prototype.then,
      Promise.reject,
      HTMLElement,
    ])
      log(name, length);
    log(
      Object.keys(window)
        .filter((key) => !/^(ErrorBoundary|lit|reactiveElement)/.test(key))
        .sort(),
    );
  },
  'fetch and its body': async (log) => {
    const response = await fetch('data:application/json,{"a":1}');
    log(
      response instanceof Response,
      await response.json(),
      await response.text().catch(({ name }) => name),
    );
    log(await new Response('<').json().catch(({ name, message }) => [name, message]));
  },
};

async function logOf(program, library) {
  const page = await open(
    `<error-boundary><p id="child"></p></error-boundary><script>
      const lines = [];
      const log = (...values) => void lines.push(JSON.stringify(values));
      window.early = () => log('early');
      for (const target of [child, window]) target.addEventListener('ping', early);
    </script>${library}`,
    { head: '' },
  );
  return page.run(`() => new Promise((resolve, reject) => {
    child.addEventListener('start', () => { Promise.resolve((${program})(log, child)).then(() => resolve(lines), reject); });
    child.dispatchEvent(new Event('start'));
  })`);
}

describe('tracking is invisible in', () => {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    it(name, async () => {
      const without = [...(await logOf(program, ''))];
      expect(without).not.to.eql([]);
      expect([...(await logOf(program, LIBRARY))]).to.eql(without);
    });
  }
});

describe('tracking starts', () => {
  const CHILD = `<error-boundary id="a"><i onclick="boom()"></i></error-boundary>`;

  it('with globals that are missing or read-only', async () => {
    const hostile = `<script>
      for (const name of ['fetch', 'Response', 'ResizeObserver', 'requestIdleCallback', 'WebSocket', 'reportError']) delete window[name];
      for (const name of ['setInterval', 'MutationObserver', 'HTMLElement']) Object.defineProperty(window, name, { writable: false, configurable: false });
      Object.freeze(Promise.prototype);
      Object.freeze(XMLHttpRequest.prototype);</script>`;
    const page = await open(CHILD, { head: hostile + LIBRARY });
    page.$('i').click();
    await page.reports(1);
    expect([page.caught, 'fetch' in page.window]).to.eql([['a:listener'], false]);
  });

  for (const crossorigin of ['', 'crossorigin']) {
    it(`from another origin ${crossorigin ? 'with' : 'without'} CORS, and errors keep their file and line`, async () => {
      const code = await (await fetch('/dist/error-boundary.min.js')).text();
      const url = await serve('library.js', code, { 'access-control-allow-origin': '*' });
      const page = await open(
        `<error-boundary id="a"><i></i></error-boundary><script>
          const i = document.querySelector('i');
          i.addEventListener('click', () => { throw new Error('listener'); });
          i.addEventListener('click', () => { reportError(new Error('reported')); });
          i.addEventListener('click', () => setTimeout(() => { throw new Error('timer'); }));
          i.addEventListener('reject', () => { Promise.resolve().then(() => { throw new Error('then'); }); });
          i.addEventListener('fetch', () => { fetch('no-such-scheme:'); fetch('data:,<').then((r) => r.json()); Promise.reject(1); });
        </script>`,
        { head: `<script ${crossorigin} src="http://127.0.0.1:${location.port}${url}"></script>` },
      );
      page.$('i').click();
      await page.reports(3);
      const { href } = page.window.location;
      expect(Array.from(page.probe.reported, ({ filename, lineno }) => [filename, lineno])).to.eql([
        [href, 3],
        [href, 4],
        [href, 5],
      ]);
      page.$('i').dispatchEvent(new Event('reject'));
      await page.reports(4);
      page.$('i').dispatchEvent(new Event('fetch'));
      // Without CORS these three are left unwrapped, and Chromium hides bad JSON as it always does.
      if (crossorigin) await until(() => page.caught.length === 7);
      await until(
        () =>
          page.reported.includes(1) &&
          page.probe.reported.some(({ error }) => error.name === 'TypeError'),
      );
    });
  }
});
