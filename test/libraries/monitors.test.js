import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { LIBRARY, open, script, serve, until } from '../support/page.js';

/* Monitors wrap the same functions as we do. Each fixture lists in `monitored` what it would send. */

const MONITORS = ['Sentry', 'Bugsnag', 'Rollbar', 'Honeybadger', 'TrackJS', 'Raygun'];
const WORK = ['interval', 'frames', 'resize', 'timeout', 'chain', 'await'];

const ORDERS = {
  before: (monitor) => monitor + LIBRARY,
  after: (monitor) => LIBRARY + monitor,
};

/** Every address that a monitor has is `sink`, on the test server, and the page may reach no other. */
async function openMonitored(body, head) {
  const sink = new URL(await serve('sink.txt', ''), location.href);
  return open(body, {
    head: `<script>monitored = []; sink = '${sink}'</script>${head}`,
    headers: { 'content-security-policy': `default-src 'self' 'unsafe-inline' 'unsafe-eval'` },
  });
}

/** A monitor may put words of its own before the message. */
const lastWord = (message) => message.split(' ').at(-1);

/** Each caught error as "id of the boundary:message". */
const blamedIn = (page) =>
  Array.from(
    page.probe.caught,
    ({ error, info }) => `${info.boundary.id}:${lastWord(error.message)}`,
  );

/** Waits for the monitor to have as many errors as `messages`, and requires just those. */
async function expectMonitored(page, messages) {
  await until(() => page.window.monitored.length >= messages.length);
  await page.reports(messages.length);
  expect(Array.from(page.window.monitored, lastWord)).to.have.members(messages);
}

for (const name of MONITORS) {
  for (const [order, around] of Object.entries(ORDERS)) {
    describe(`with ${name} started ${order} us`, () => {
      for (const mode of ['production', ...inFullMatrix('development')]) {
        const head = around(script(`/bundle/monitors/${name.toLowerCase()}.js?mode=${mode}`));

        it(`an element's own work is caught inside, spared outside, and sent once (${mode})`, async () => {
          const page = await openMonitored(
            WORK.map((work) => `<error-boundary id="${work}"></error-boundary>`).join(''),
            head + script(`/bundle/monitors/card.js?mode=${mode}`),
          );
          const messages = [];
          for (const work of WORK) {
            for (const [place, parent] of Object.entries({ in: `#${work}`, out: 'body' })) {
              const id = `${work}-${place}`;
              page
                .$(parent)
                .insertAdjacentHTML(
                  'beforeend',
                  `<test-card id="${id}" title="${work}"></test-card>`,
                );
              page.run(() => dispatchEvent(new Event('resize')));
              messages.push(id);
              await expectMonitored(page, messages);
            }
          }
          expect(blamedIn(page)).to.eql(WORK.map((work) => `${work}:${work}-in`));
          const { error } = page.$('#timeout');
          expect((name === 'TrackJS' ? error.innerError : error).message).to.equal('timeout-in');
        });

        it(`the card that woke GSAP is not blamed for the tweens of others (${mode})`, async () => {
          const page = await openMonitored(
            `<error-boundary id="a"><test-card>A</test-card></error-boundary>
            <error-boundary id="b"><test-card title="b">B</test-card></error-boundary>
            <test-card title="page">Page</test-card>`,
            head + script(`/bundle/monitors/tweens.js?mode=${mode}`),
          );
          const [a, b, outside] = page.window.document.querySelectorAll('test-card');
          a.click();
          b.click();
          await expectMonitored(page, ['b']);
          outside.click();
          await expectMonitored(page, ['b', 'page']);
          expect(blamedIn(page).filter((blame) => blame !== 'b:b')).to.eql([]);
        });
      }
    });
  }
}
