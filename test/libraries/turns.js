import { expect } from '@open-wc/testing';
import { LIBRARY, open, script, until } from '../support/page.js';

/*
 * A page has three users of one library: widget A, which connects first, widget B and the page.
 * Each gives the library a callback that throws once, an Error with the user's name as its message.
 */
export const USERS = ['a', 'b', 'page'];

export const widgets = (inA = '') => `
  <error-boundary id="a">${inA}<test-widget title="a">A</test-widget></error-boundary>
  <error-boundary id="b"><test-widget title="b">B</test-widget></error-boundary>
  <aside title="page">Page</aside>`;

export const bundled = (file, query) => script(`/bundle/libraries/${file}?${query}`);

/** Each gives the scripts for the page's head and for the end of its body, if it suits the case. */
export const BUILDS = {
  'a plain bundle': ({ file }) => [LIBRARY, file ? bundled(file, 'mode=development') : ''],
  'a minified bundle': ({ file }) => [LIBRARY, file ? bundled(file, 'mode=production') : ''],
  'one minified bundle with this package': ({ file, scriptInA }) =>
    !scriptInA && ['', bundled(file, 'inject=test/fixtures/libraries/with-boundary.js')],
  'a file of its own': ({ file, vendor, isModule }) => {
    if (isModule) {
      return [LIBRARY, `<script type="module" src="/test/fixtures/libraries/${file}"></script>`];
    }
    if (!vendor) return undefined;
    // A bundle asks `require` for each package that was left out of it.
    const globals = `<script>require = () => ${vendor.exports}</script>`;
    return [
      LIBRARY + script(`/test/node_modules/${vendor.path}`) + globals,
      bundled(file, 'packages=external'),
    ];
  },
};

/** Opens the page of `use`, where each user in `failing` throws on call number `failAt`. */
export async function openTurns(use, build, { failing, failAt = use.failAt ?? 3, remedy }) {
  const [head, last] = BUILDS[build](use);
  const { kind, url } = use;
  const turns = { kind, url, failing, failAt, remedy, calls: {}, raised: [], kept: [] };
  const mode = build === 'a plain bundle' ? 'development' : 'production';
  const body = use.body ?? widgets(use.scriptInA?.(mode));
  const page = await open(body + last, {
    head: `<script>turns = ${JSON.stringify(turns)}</script>
      <style>test-widget { display: block }</style>${head}`,
  });
  await use.start?.(page);
  return page;
}

/**
 * Lets each user fail, and says what became of its error: "caught" by its own boundary, "missed"
 * but reported on the window, "kept" by the library, or which healthy boundary was blamed.
 */
export async function takeTurns(use, build, options = {}) {
  const outcomes = {};
  for (const failing of use.apart ? USERS.map((user) => [user]) : [USERS]) {
    const page = await openTurns(use, build, { ...options, failing });
    const { turns } = page.window;
    const isKept = (user) =>
      turns.kept.includes(user) || page.probe.logged.includes(`htmx: htmx:error: ${user}`);
    await until(() => failing.every((user) => page.reported.includes(user) || isKept(user))).catch(
      () => expect.fail(`Of ${failing}, [${turns.raised}] threw and [${page.reported}] were heard`),
    );
    await page.settle();
    expect(page.reported, 'errors on the window').to.have.members(
      failing.filter((user) => page.reported.includes(user)),
    );
    for (const { error } of page.probe.caught) expect(error?.message).to.be.oneOf(failing);

    for (const user of failing) {
      const catchers = page.probe.caught
        .filter(({ error }) => error.message === user)
        .map(({ info }) => info.boundary.id)
        .join(' and ');
      if (catchers) outcomes[user] = catchers === user ? 'caught' : `blamed on ${catchers}`;
      else outcomes[user] = page.reported.includes(user) ? 'missed' : 'kept';
    }
    page.frame.remove();
  }
  return outcomes;
}

/** Enough events for each user to reach its failing call, though a throw ends an event early. */
export function resizeOften({ window }) {
  for (let count = 0; count < 6; count++) window.dispatchEvent(new window.Event('resize'));
}
