/* global React, h, boundary, createRoot, flushSync */
import { expect } from '@open-wc/testing';
import { inEach, openReact, REACT_BUILDS } from './apps.js';

const LIVES = 25;

/** Takes one boundary through random steps, and gives what is wrong at the end, if anything. */
async function live(seed) {
  const pick = (list) => list[(seed = (seed * 48271) % 2147483647) % list.length];
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  const container = window.app.appendChild(document.createElement('div'));
  const flags = { isBroken: false, cleanupThrows: false };
  let load, api, instance;
  const Lazy = React.lazy(() => new Promise((resolve) => (load = resolve)));
  const hook = pick(['useEffect', 'useLayoutEffect']);
  function Card({ isLazy }) {
    React[hook](() => () => flags.cleanupThrows && boom('cleanup'), []);
    React.useEffect(
      () => window.addEventListener('ping', () => boom('effect'), { once: true }),
      [],
    );
    if (flags.isBroken) boom('render');
    const button = h('button', { id: 'go', onClick: () => boom('click') }, 'content');
    return h(React.Fragment, null, button, isLazy && h(Lazy));
  }
  const failedContent = pick(['hide', 'keep']);
  const ref = (made) => void (instance ??= made);
  function App() {
    const [user, setUser] = React.useState(0);
    const [isLazy, setLazy] = React.useState(false);
    const [, redraw] = React.useReducer((n) => n + 1, 0);
    api = { setUser, setLazy, redraw };
    const props = { ref, failedContent, resetKeys: [user] };
    return h('main', null, h(React.Suspense, null, boundary('a', h(Card, { isLazy }), props)));
  }
  const root = createRoot(container);
  flushSync(() => root.render(h(App)));
  const steps = {
    click: () => container.querySelector('#go')?.click(),
    ping: () => window.dispatchEvent(new Event('ping')),
    keys: () => api.setUser((user) => user + 1),
    reset: () => instance.resetErrorBoundary(),
    break: () => ((flags.isBroken = !flags.isBroken), api.redraw()),
    cleanup: () => (flags.cleanupThrows = true),
    suspend: () => api.setLazy(true),
  };
  const ways = { plain: (step) => step(), sync: flushSync, transition: React.startTransition };
  const pauses = { none() {}, microtask: () => Promise.resolve(), task: nextTask };
  const log = [hook, failedContent];
  for (let count = 0; count < 8; count++) {
    const [step, way, pause] = [steps, ways, pauses].map((each) => pick(Object.keys(each)));
    log.push(`${step} ${way} ${pause}`);
    ways[way](() => void steps[step]());
    if (pause !== 'none') await pauses[pause]();
  }
  flags.isBroken = flags.cleanupThrows = false;
  const isSound = () => container.innerText.trim() === 'content';
  // It must stay sound for a few tasks, as a transition may still be pending.
  let quiet = 0;
  for (let tries = 0; tries < 400 && quiet < 3; tries++) {
    load?.({ default: () => null });
    await nextTask();
    // Only the fallback's own button may mend it.
    const button = container.querySelector('#reset-a');
    if (button?.offsetHeight) button.click();
    quiet = isSound() && !container.querySelector('[has-error]') ? quiet + 1 : 0;
  }
  const fault = quiet ? undefined : `${log.join(', ')}: ${container.innerHTML}`;
  root.unmount();
  container.remove();
  return fault;
}

inEach('random lives of a React boundary', REACT_BUILDS, (build, wrapper) => {
  it('leave the application standing, and end in content or in a fallback that works', async () => {
    const page = await openReact(build, wrapper);
    for (let seed = 1; seed <= LIVES; seed++)
      expect(await page.run(live, seed * 7919)).to.equal(undefined);
  });
});
