import { describeSame, expectSame } from '../harmless/compare.js';
import { script } from '../support/page.js';

describeSame('following awaits leaves as they were', {
  'the order of microtasks': async (log) => {
    const thenable = { then: (resolve) => resolve(log('thenable')) };
    class Later extends Promise {}
    const shared = new Promise((resolve) => setTimeout(resolve));
    async function* numbers() {
      yield 1;
      yield Promise.resolve(2);
    }
    const steps = {
      values: async () => [await 1, await null],
      promises: async () => [await Promise.resolve(), await shared],
      thenable: async () => void (await thenable),
      subclass: async () => void (await Later.resolve()),
      returned: async () => Promise.resolve(),
      rejected: () =>
        Promise.reject(1)
          .finally(() => {})
          .catch(() => {}),
      combined: () => Promise.all([1, Promise.race([shared, Promise.any([2])])]),
      async generator() {
        for await (const number of numbers()) log(number);
        for await (const number of [3, Promise.resolve(4)]) log(number);
      },
    };
    const tick = (left) => left && queueMicrotask(() => tick(left - 1, log(left)));
    for (const gate of [undefined, shared]) {
      await gate;
      tick(30);
      await Promise.all(Object.entries(steps).map(async ([name, step]) => log(name, await step())));
    }
  },
  'instanceof and constructor': async (log) => {
    const promise = (async () => {})();
    await promise;
    log(promise instanceof Promise, promise.constructor === Promise, promise.constructor.name);
    log(Promise.resolve(promise) === promise, Promise.prototype.constructor === Promise);
    log(Object.create(Promise.prototype).constructor === Promise);
    log(
      new Proxy(promise, {}).constructor === Promise,
      Reflect.get(Promise.prototype, 'constructor', 1) === Promise,
    );
    log(
      Object.getOwnPropertyNames(promise),
      Object.keys(Promise.prototype),
      JSON.stringify(promise),
    );
    log(await Object.freeze(Promise.resolve('frozen')));
  },
  'subclasses of Promise': async (log) => {
    class Counted extends Promise {
      constructor(executor) {
        super(executor);
        log('constructed');
      }
      then(...args) {
        log('then');
        return super.then(...args);
      }
    }
    class Plain extends Promise {
      static [Symbol.species] = Promise;
    }
    log(await Counted.resolve(1), Counted.resolve().finally(() => {}) instanceof Counted);
    log(await Plain.resolve(2), Plain.resolve().then() instanceof Plain);
    await window.nextTask();
  },
  'a subclass in the style of ES5': async (log) => {
    function Old(executor) {
      return Reflect.construct(Promise, [executor], Old);
    }
    Object.setPrototypeOf(Old, Promise);
    Old.prototype = Object.create(Promise.prototype);
    Old.prototype.constructor = Old;
    log(
      Object.getOwnPropertyDescriptor(Old.prototype, 'constructor'),
      Promise.prototype.constructor === Promise,
    );
    log(await Old.resolve(1), Old.resolve().then() instanceof Old);
  },
  "an assignment to a promise's constructor": async (log) => {
    class Other extends Promise {}
    const promise = Promise.resolve(1);
    promise.constructor = Other;
    log(Object.getOwnPropertyDescriptor(promise, 'constructor'), promise.then() instanceof Other);
    log(await promise, Promise.resolve().constructor === Promise);
    delete promise.constructor;
    Reflect.set(Object.freeze(promise), 'constructor', Other);
    log(promise.constructor === Promise);
  },
  "an assignment to the prototype's constructor": async (log) => {
    class Other extends Promise {}
    Promise.prototype.constructor = Other;
    log(Promise.resolve().constructor === Other, Object.keys(Promise.prototype));
    Promise.prototype.constructor = Promise;
    log(await Promise.resolve(1), Promise.resolve().constructor === Promise);
  },
  'a promise with a then of its own': async (log) => {
    const promise = Object.assign(Promise.resolve(1), { then: () => log('own then') });
    log(await promise);
  },
  'a promise from another frame': async (log) => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    log(await frame.contentWindow.Promise.resolve(1));
    log(await frame.contentWindow.eval('async (promise) => await promise')(Promise.resolve(2)));
  },
});

/** What is done with a rejected `promise`, and how many rejections the window then reports. */
const USES = {
  nothing: [1, ``],
  'an await': [1, `(async () => { await promise; })()`],
  'two awaits': [2, `for (const _ of [1, 2]) (async () => { await promise; })()`],
  'an await in try': [0, `(async () => { try { await promise; } catch {} })()`],
  'a return': [1, `(async () => promise)()`],
  'a for await': [
    1,
    `(async () => { for await (const _ of (async function* () { await promise; })()); })()`,
  ],
  'a yield': [1, `(async function* () { yield promise; })().next()`],
  then: [1, `promise.then(() => {})`],
  catch: [0, `promise.catch(() => {})`],
  finally: [1, `promise.finally(() => {})`],
  'Promise.resolve': [1, `Promise.resolve(promise)`],
  "a subclass's resolve": [1, `(class extends Promise {}).resolve(promise)`],
  'Promise.try': [1, `Promise.try(() => promise)`],
  'Promise.all': [1, `Promise.all([promise])`],
  'Promise.race': [1, `Promise.race([promise])`],
  'Promise.allSettled': [0, `Promise.allSettled([promise])`],
  instanceof: [1, `promise instanceof Promise`],
};

describe('a rejection is reported as often as without the library, after', () => {
  for (const [name, [count, use]] of Object.entries(USES)) {
    it(name, () =>
      expectSame(
        `async (log) => {
          const use = (promise) => { ${use}; };
          use(Promise.reject(new Error('settled')));
          await nextTask();
          use((async () => { await nextTask(); boom('pending'); })());
          await nextTask();
          log(await nextTask());
        }`,
        { errors: count * 4 },
      ),
    );
  }

  it('a handler that comes late, which fires rejectionhandled', () =>
    expectSame(
      async (log) => {
        const next = (type) =>
          new Promise((resolve) => addEventListener(type, resolve, { once: true }));
        const promise = (async () => boom(await Promise.resolve('late')))();
        log((await next('unhandledrejection')).promise === promise);
        await window.nextTask();
        (async () => {
          try {
            await promise;
          } catch ({ message }) {
            log(message);
          }
        })();
        log((await next('rejectionhandled')).promise === promise);
      },
      { errors: 2 },
    ));
});

const ZONE = script('/bundle/zone.js');

for (const [order, head] of Object.entries({
  before: (tag) => ZONE + tag,
  after: (tag) => tag + ZONE,
})) {
  it(`zone.js, loaded ${order} the library, follows and reports what it does without it`, () =>
    expectSame(
      async (log) => {
        const { Zone } = window;
        const onHandleError = (delegate, current, target, error) =>
          void log('handled', String(error.rejection ?? error));
        const zone = Zone.current.fork({ name: 'mine', onHandleError });
        const native = (async () => 1)();
        await zone.run(async () => {
          await Promise.resolve().then(() => log(Zone.current.name));
          log(Zone.current.name, native instanceof Promise, native.constructor === Promise);
          await zone.run(() => native.then(() => log(Zone.current.name)));
          await zone.run(() => fetch('data:,1').then(() => log(Zone.current.name)));
          zone.run(() => void Promise.reject('in the zone'));
          (async () => boom(await native))();
          await new Promise((resolve) => setTimeout(resolve));
        });
        await window.nextTask();
      },
      { head, errors: 2 },
    ));
}
