import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { LIBRARY } from '../support/page.js';
import { expectSame, expectStillCatches } from './compare.js';

/** How a frame's script has its parent call `callback`. `host` is an element of the parent. */
const SUBSCRIPTIONS = {
  'a listener on the window': `parent.addEventListener('click', callback)`,
  'a listener on the document': `parent.document.addEventListener('click', callback)`,
  'a listener on an element': `host.addEventListener('click', callback)`,
  'an object as a listener': `host.addEventListener('click', { handleEvent: callback })`,
  'a bound listener': `host.addEventListener('click', callback.bind(null))`,
  'an async listener': `host.addEventListener('click', async () => callback())`,
  'an on* property': `host.onclick = callback`,
  'an interval': `parent.ids.push(parent.setInterval(callback))`,
  'a timeout': `parent.setTimeout(callback)`,
  'an animation frame': `parent.requestAnimationFrame(callback)`,
  'an observer': `new parent.MutationObserver(callback).observe(host, { attributes: true })`,
  // Firefox makes no promise for a `then` whose result is unused, but cannot tell that of a wrapper.
  'a then': `window.result = parent.later.then(callback)`,
};

/** The frame's fate comes right after it has subscribed, and then each subscription is set off. */
const program = (subscription, fate, library) => `async (log, host) => {
  const heard = new Set();
  const frame = document.createElement('iframe');
  const load = (start) => when((resolve) => { frame.onload = resolve; start(); });
  frame.srcdoc = ${JSON.stringify(`${library}<script>
    function subscribe(host, heard) {
      for (const type of ['error', 'unhandledrejection']) {
        addEventListener(type, () => void heard.add(type + ' in the frame'));
      }
      let hasThrown = false;
      function callback() {
        heard.add('called');
        if (hasThrown) return;
        hasThrown = true;
        throw new Error('frame');
      }
      ${subscription};
    }</script>`)};
  await load(() => document.body.append(frame));
  let settle;
  Object.assign(window, { ids: [], later: when((resolve) => (settle = resolve)) });
  host.addEventListener('subscribe', () => frame.contentWindow.subscribe(host, heard), { once: true });
  fire(host, 'subscribe');
  ${fate};
  host.click();
  host.title += 'changed';
  settle();
  await when((resolve) => requestAnimationFrame(resolve));
  for (let turn = 0; turn < 3; turn++) await nextTask();
  ids.forEach(clearInterval);
  log([...heard].sort());
}`;

const FATES = {
  stays: '',
  'is removed': 'frame.remove()',
  // What runs until the new document is there depends on the network.
  'is reloaded': `await when((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    await load(() => frame.contentWindow.location.reload());
    heard.clear()`,
};

for (const [fate, code] of Object.entries(FATES)) {
  describe(`a frame that ${fate} is served as without the library, and fails no boundary, with`, () => {
    const all = Object.entries(SUBSCRIPTIONS);
    // Each wrapper has to cope with a removed frame by itself.
    const subscriptions =
      fate === 'is removed' ? all : shareOf(all, fate, ['stays', 'is reloaded']);
    for (const [name, subscription] of subscriptions) {
      it(name, async () => {
        const page = await expectSame(program(subscription, code, ''), { places: ['child'] });
        expect(page.caught).to.eql([]);
      });
    }

    it('the library in the frame too', async () => {
      const both = program(SUBSCRIPTIONS['a listener on an element'], code, LIBRARY);
      const page = await expectSame(both, { places: ['child'] });
      expect(page.caught).to.eql([]);
      await expectStillCatches(page);
    });
  });
}
