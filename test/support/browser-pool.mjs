/** What the runner and its plugins for real input ask of a launcher, with a session's id first. */
const SESSION_METHODS = [
  'getBrowserUrl',
  'getPage',
  'resetMouse',
  'sendKeys',
  'sendMouseClick',
  'sendMouseDown',
  'sendMouseMove',
  'sendMouseUp',
];

/**
 * A launcher that runs up to `size` test files at once, each in a browser of its own. Tabs of one
 * browser would take the focus from each other, and those behind would get no animation frames.
 * A browser starts only when a file finds none free.
 */
export function browserPool(name, size, createLauncher) {
  const all = [];
  const free = [];
  const bySession = new Map();
  let settings;

  async function addLauncher() {
    const launcher = await createLauncher();
    await launcher.initialize(...settings);
    all.push(launcher);
    return launcher;
  }

  const pool = {
    name,
    concurrency: size,
    get type() {
      return all[0]?.type;
    },
    async initialize(...args) {
      settings = args;
    },
    async startSession(id, url) {
      bySession.set(id, free.pop() ?? (await addLauncher()));
      await bySession.get(id).startSession(id, url);
    },
    async startDebugSession(id, url) {
      bySession.set(id, all[0]);
      await all[0].startDebugSession(id, url);
    },
    isActive: (id) => bySession.get(id)?.isActive(id) ?? false,
    async stopSession(id) {
      const launcher = bySession.get(id);
      const result = await launcher.stopSession(id);
      bySession.delete(id);
      free.push(launcher);
      return result;
    },
    stop: () => Promise.all(all.map((launcher) => launcher.stop())),
  };
  for (const method of SESSION_METHODS) {
    pool[method] = (id, ...args) => bySession.get(id)[method](id, ...args);
  }
  return pool;
}
