import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { LIBRARY, open, script, until } from '../support/page.js';
import { openButtons, STARTED_WORK } from './failures.js';

const WORK = {
  'a listener': ['listener', 'boom()'],
  'a then chain': ['promise', 'Promise.resolve(1).then(() => boom())'],
  ...Object.fromEntries(
    [
      'a timer',
      'an animation frame',
      "an XHR's onload",
      'Promise.reject with an Error',
      'a returned promise',
      'a failed fetch',
    ].map((name) => [name, STARTED_WORK[name]]),
  ),
};

const orders = (tag) => ({ before: tag + LIBRARY, after: LIBRARY + tag });

for (const [order, head] of Object.entries(orders(script('/bundle/sentry.js')))) {
  describe(`with Sentry loaded ${order} us`, () => {
    for (const [name, [source, work]] of shareOf(Object.entries(WORK), order, [
      'before',
      'after',
    ])) {
      it(`${name} is caught inside, spared outside, and sent once each`, async () => {
        const page = await openButtons(work, head);
        page.$('#inside').click();
        await page.reports(1);
        page.$('#outside').click();
        await page.reports(2);
        await page.window.Sentry.flush();
        expect(page.caught).to.eql([`a:${source}`]);
        expect(page.window.sentryEvents).to.have.length(2);
      });
    }
  });
}

for (const [order, head] of Object.entries(orders(script('/bundle/zone.js')))) {
  describe(`with zone.js loaded ${order} us`, () => {
    // zone.js logs the rejections of its own promises, and does not fire them on the window.
    const failures = (page) => page.probe.logged.length + page.probe.reported.length;

    for (const [name, [source, work]] of Object.entries(WORK)) {
      // Loaded after us, zone.js keeps its promises from us altogether.
      if (order === 'after' && source === 'promise') continue;
      it(`${name} is spared outside and caught inside`, async () => {
        const page = await openButtons(work, head);
        page.$('#outside').click();
        await until(() => failures(page));
        page.$('#inside').click();
        await until(() => page.caught.length);
        await page.settle();
        expect(page.caught).to.eql([`a:${source}`]);
      });
    }

    it('a continuation that a child woke, and a window listener beside its own, are spared', async () => {
      const page = await open(
        `<error-boundary id="a"><i></i></error-boundary><script>
          new Promise((resolve) => (window.wake = resolve)).then(() => { setTimeout(boom); boom(); });
          document.querySelector('i').addEventListener('click', () => { addEventListener('ping', () => {}); wake(); });
        </script>`,
        { head },
      );
      page.$('i').click();
      page.run(() => {
        addEventListener('ping', () => boom());
        dispatchEvent(new Event('ping'));
      });
      await until(() => failures(page) >= 3);
      await page.settle();
      expect(page.caught).to.eql([]);
    });

    it('zones still follow their work, and listeners can be removed', async () => {
      const page = await open('<error-boundary><i></i></error-boundary>', { head });
      const seen = await page.run(() => {
        const { Zone } = window;
        const names = [];
        const i = document.querySelector('i');
        const listener = () => names.push(Zone.current.name);
        return new Promise((resolve) => {
          Zone.current.fork({ name: 'mine' }).run(() => {
            i.addEventListener('click', listener);
            setTimeout(() =>
              Promise.resolve()
                .then(listener)
                .then(() => resolve(names.join())),
            );
          });
          i.click();
          i.removeEventListener('click', listener);
          i.click();
        });
      });
      expect(seen).to.equal('mine,mine');
    });
  });
}

describe('with jQuery', () => {
  it("a child's handler is caught, and the page's is spared though they share a listener", async () => {
    const page = await open(
      `<error-boundary id="a"><i></i><script>$(document).on('click', 'u', () => {})</script></error-boundary><b></b>
       <script>$(document).on('click', 'b', () => boom()); $('i').on('click', () => boom())</script>`,
      { head: LIBRARY + script('/bundle/jquery.js') },
    );
    page.$('b').click();
    page.$('i').click();
    await page.reports(2);
    expect(page.caught).to.eql(['a:listener']);
  });
});
