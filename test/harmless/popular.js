/* global libraries, timed, nextTask, fire */

/*
 * A real use of each library, aimed at where it tests, replaces or times promises, timers and
 * events. Each runs in the page, as a program of `expectSame`.
 */
export const SCENARIOS = {
  // A transaction closes as soon as a task passes, so no step of ours may come between its awaits.
  idb: async (log) => {
    const { openDB, deleteDB } = await libraries.idb();
    const name = crypto.randomUUID();
    const db = await openDB(name, 1, { upgrade: (db) => db.createObjectStore('rows') });
    const writing = db.transaction('rows', 'readwrite');
    for (const key of [1, 2, 3]) await writing.store.put(key * 10, key);
    for await (const cursor of writing.store) await cursor.update(cursor.value + 1);
    await writing.done;
    const aborted = db.transaction('rows', 'readwrite');
    await aborted.store.clear();
    aborted.abort();
    log(await aborted.done.catch(({ name }) => name), await db.getAll('rows'));
    db.close();
    await deleteDB(name);
  },

  // With Safari's user agent, it takes IndexedDB only if `fetch` prints as native.
  localForage: async (log) => {
    Object.defineProperty(navigator, 'userAgent', { value: 'Safari/605', configurable: true });
    const { default: localForage } = await libraries.localforage();
    const store = localForage.createInstance({ name: crypto.randomUUID() });
    await store.setItem('cart', { items: [1, 2] });
    log(store.driver(), await when((done) => store.getItem('cart', (_, value) => done(value))));
    await store.dropInstance();
  },

  // Its proxies answer to every name, `then` and `constructor` too, and it removes its listeners.
  Comlink: async (log) => {
    const { expose, wrap, proxy, releaseProxy } = await libraries.comlink();
    const { port1, port2 } = new MessageChannel();
    const requests = [];
    port1.addEventListener('message', ({ data }) => requests.push(`${data.type} ${data.path}`));
    expose({ count: 1, twice: async (get) => 2 * (await get()), fail: () => boom('far') }, port1);
    const remote = await wrap(port2);
    log(await remote.count, await remote.twice(proxy(() => 21)), await remote.fail().catch(String));
    log(requests);
    remote[releaseProxy]();
  },

  // It tests each built-in, and replaces those that it finds wanting.
  'core-js': async (log) => {
    const holders = { window, Promise, promise: Promise.prototype, target: EventTarget.prototype };
    const snapshot = () =>
      Object.entries(holders).flatMap(([name, holder]) =>
        Object.entries(Object.getOwnPropertyDescriptors(holder)).map(([key, { value, get }]) => [
          `${name}.${key}`,
          value ?? get,
        ]),
      );
    const before = new Map(snapshot());
    await libraries.coreJs();
    const replaced = snapshot().filter(([key, value]) => !Object.is(before.get(key), value));
    log(replaced.map(([key]) => key).sort());
    class Task extends Promise {}
    log(Task.resolve().finally(() => {}) instanceof Task, (async () => {})() instanceof Promise);
    log(await timed(Promise.any([Promise.reject(1), Promise.resolve(2).finally(() => {})])));
  },

  // It drains its own queue from one native `then`, and reports rejections by an event of its own.
  Bluebird: async (log) => {
    const { default: Bluebird } = await libraries.bluebird();
    Bluebird.resolve()
      .then(() => log('first'))
      .then(() => log('second'));
    Promise.resolve().then(() => log('native'));
    log(await timed(Bluebird.map([1, Promise.resolve(2)], async (n) => n * 2, { concurrency: 1 })));
    log(await new Bluebird(() => {}).timeout(1).catch(({ name }) => name));
    const report = when((done) => addEventListener('unhandledrejection', done, { once: true }));
    addEventListener('unhandledrejection', (event) => event.preventDefault(), { once: true });
    Bluebird.reject(new Error('dropped'));
    log((await report).detail.reason.message);
  },

  // Its schedulers stand on `then`, intervals and frames, and it cancels each by its handle.
  RxJS: async (log, host) => {
    const rx = await libraries.rxjs();
    for (const name of ['animationFrame', 'async', 'asap']) {
      rx[`${name}Scheduler`].schedule(() => log('cancelled', name)).unsubscribe();
    }
    const scheduled = ['async', 'asap', 'queue'].map((name) =>
      rx.scheduled([name], rx[`${name}Scheduler`]),
    );
    log(await rx.lastValueFrom(rx.merge(...scheduled).pipe(rx.toArray())));
    log(await rx.lastValueFrom(rx.interval(0, rx.animationFrameScheduler).pipe(rx.take(2))));
    const pings = rx.fromEvent(host, 'ping').pipe(
      rx.take(2),
      rx.switchMap(async (_, index) => index),
      rx.toArray(),
    );
    const latest = rx.lastValueFrom(pings);
    for (let count = 0; count < 3; count++) fire(host, 'ping');
    log(await timed(latest));
  },

  // A flow steps a generator by `then`, and puts `cancel` on a native promise.
  MobX: async (log) => {
    const { autorun, flow, observable } = await libraries.mobx();
    const state = observable({ step: 0 });
    const stop = autorun(() => log(state.step));
    const load = flow(function* (last) {
      try {
        state.step = yield Promise.resolve(1);
        state.step = yield last;
      } finally {
        log('finally');
      }
    });
    log(await timed(load(Promise.resolve(2))));
    const endless = load(when(() => {}));
    await nextTask();
    endless.cancel();
    log(await timed(endless));
    stop();
  },

  // It knows a promise by its `then`, and cancels a `delay` by a symbol on its promise.
  'redux-saga': async (log) => {
    const [redux, { default: createSaga, END }, effects] = await libraries.saga();
    const { call, cancelled, delay, put, race, takeLatest } = effects;
    const saga = createSaga();
    const store = redux.createStore(
      (found = [], action) => (action.type === 'found' ? [...found, action.result] : found),
      redux.applyMiddleware(saga),
    );
    const task = saga.run(function* () {
      yield takeLatest('search', function* ({ text }) {
        try {
          const result = yield race({ text: call(async () => text), late: delay(60_000) });
          yield put({ type: 'found', result });
          log(store.getState());
        } finally {
          log(text, yield cancelled());
        }
      });
    });
    for (const text of ['a', 'ab']) store.dispatch({ type: 'search', text });
    store.dispatch(END);
    log(await timed(task.toPromise()));
  },

  // It reads the `constructor` of all that is in the state, and freezes what it can.
  Immer: async (log) => {
    const { produce, isDraftable } = await libraries.immer();
    const request = nextTask().then(() => 'loaded');
    const state = produce(
      {},
      (draft) => void Object.assign(draft, { request, error: new Error() }),
    );
    log(isDraftable(request), Object.isFrozen(request), Reflect.ownKeys(request));
    log(state.request === request, await state.request);
  },

  // It reads `constructor` to compare and to clone, and keeps the timers that it found at load.
  lodash: async (log) => {
    const { default: _ } = await libraries.lodash();
    const promise = Promise.resolve();
    log(_.isEmpty(promise), _.isPlainObject(promise), _.isEqual(promise, Promise.resolve()));
    log(
      _.cloneDeep({ promise }).promise === promise,
      _.isError(new TypeError()),
      _.isNative(Promise),
    );
    log(await when((done) => ['a', 'b', 'c'].forEach(_.debounce(done, 1))));
  },

  // A batch is all that is asked for before its timer fires.
  DataLoader: async (log) => {
    const { default: DataLoader } = await libraries.dataloader();
    const loader = new DataLoader(async (keys) => {
      log(keys);
      return keys.map((key) => key * 10);
    });
    const loadTwice = async (key) => loader.load(await loader.load(await key));
    log(await Promise.all([1, 2, 1].map(loadTwice)));
  },

  // A Deferred runs `then` from a timer, and one native listener serves all handlers of a type.
  jQuery: async (log, host) => {
    const { default: $ } = await libraries.jquery();
    const deferred = $.when(Promise.resolve('native')).then((value) => `${value}, then deferred`);
    $(host)
      .one('ping', () => log('once'))
      .on('ping.mine', () => log('until off'));
    fire(host, 'ping');
    $(host).trigger('ping').off('.mine');
    fire(host, 'ping');
    log(await deferred, await $.get(location.href).then((text, status) => status));
  },

  // Its interceptors are a chain of `then`, and it sets the `on…` properties of its request.
  axios: async (log) => {
    const { default: axios } = await libraries.axios();
    for (const adapter of ['xhr', 'fetch']) {
      const client = axios.create({ adapter });
      client.interceptors.response.use(async ({ status }) => status);
      const controller = new AbortController();
      const aborted = client
        .get(location.href, { signal: controller.signal })
        .catch(({ code }) => code);
      controller.abort();
      log(await aborted, await client.get(location.href));
    }
  },

  // It puts methods on the promise that it gives, and races `fetch` against a timer.
  ky: async (log) => {
    const { default: ky } = await libraries.ky();
    const hooks = { afterResponse: [(request, options, { status }) => log(status)] };
    log((await ky(location.href, { hooks }).text()).startsWith('<!doctype'));
    const fetch = () => when(() => {});
    log(await ky(location.href, { fetch, timeout: 1, retry: 0 }).catch(({ name }) => name));
  },

  // It shares one promise between callers, and retries from a timer.
  'TanStack Query': async (log) => {
    const { QueryClient } = await libraries.query();
    const client = new QueryClient();
    client.getQueryCache().subscribe(({ type, action }) => log(action?.type ?? type));
    let calls = 0;
    const queryFn = async () => (++calls < 2 ? boom() : calls);
    const query = { queryKey: ['sales'], queryFn, retry: 1, retryDelay: 1 };
    log(await Promise.all([client.fetchQuery(query), client.fetchQuery(query)]));
    client.clear();
  },

  // The order of its jobs depends on how many microtasks each takes.
  'p-queue': async (log) => {
    const { default: PQueue } = await libraries.pQueue();
    const queue = new PQueue({ concurrency: 2 });
    for (const [priority, awaits] of [3, 1, 2, 0].entries()) {
      const job = async () => {
        for (let count = 0; count < awaits; count++) await null;
        log(priority);
      };
      queue.add(job, { priority });
    }
    log(await timed(queue.onIdle()));
  },

  // Its actors are promises, and leaving a state clears that state's timer.
  XState: async (log) => {
    const { createActor, createMachine, fromPromise, toPromise } = await libraries.xstate();
    const states = {
      loading: {
        invoke: { src: fromPromise(async () => boom()), onError: 'waiting' },
        after: { 0: 'late' },
      },
      waiting: { after: { 1: 'done' } },
      late: { type: 'final' },
      done: { type: 'final' },
    };
    const actor = createActor(createMachine({ initial: 'loading', states }));
    actor.subscribe(({ value }) => log(value));
    await toPromise(actor.start());
  },

  // It replaces the timers, counts every job, and puts back what it found.
  'fake timers': async (log) => {
    const { install } = await libraries.fakeTimers();
    const real = setTimeout;
    const clock = install({ toFake: ['setTimeout', 'clearTimeout', 'queueMicrotask'] });
    const sleep = (time) => when((done) => setTimeout(done, time));
    sleep(10).then(async () => log(await sleep(10), clock.now));
    log(clock.countTimers(), await clock.tickAsync(20), clock.countTimers());
    clock.uninstall();
    log(setTimeout === real);
  },
};
