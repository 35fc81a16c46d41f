import { expect } from '@open-wc/testing';
import { LIBRARY, open, until } from '../support/page.js';

/** The main entry as the browser's own modules. It runs after every classic script of the page. */
export const MODULE = '<script type="module" src="/dist/index.js"></script>';

export const inline = (code) => `<script>${code}</script>`;

// The page may shadow or fake any global, so these are made before its scripts run.
const HELPERS = inline(`{
  const { Promise, Event, Error, setTimeout } = window;
  window.lines = [];
  window.log = (...values) => void lines.push(JSON.stringify(values));
  window.boom = (message = 'boom') => { throw new Error(message); };
  window.when = (executor) => new Promise(executor);
  window.nextTask = () => when((resolve) => setTimeout(resolve));
  window.fire = (target, type) => target.dispatchEvent(new Event(type, { bubbles: true }));
  window.runAsListener = (host, program) => when((resolve) => {
    const start = async () => {
      try { await program(log, host); } catch (error) { log('The program threw', String(error)); }
      resolve();
    };
    host.addEventListener('start', () => void start(), { once: true });
    fire(host, 'start');
  });
}`);

async function outcomeOf(program, library, options) {
  const { head = (tag) => tag, body = '', places = ['outside', 'child'], errors = 0 } = options;
  const tag = options.hasBoundary === false ? 'div' : 'error-boundary';
  const page = await open(
    `<${tag} id="a"><div id="child">${body}</div></${tag}><div id="outside">${body}</div>`,
    { head: HELPERS + head(library) },
  );
  // As it loads, the library has to look at a global to tell that it is the page's.
  page.window.lines.length = 0;
  // What the library's own load reports is left out only where it cannot load at all.
  if (options.mayFailToLoad) page.probe.reported.length = 0;
  for (const place of places) await page.run(`() => runAsListener(window.${place}, ${program})`);
  await page.settle();
  if (!library) await until(() => page.reported.length >= errors);
  return page;
}

/**
 * Loads one page without the library and with it, and requires the same log and the same errors
 * on the window. `program(log, host)` runs as a listener of each of `places`: the element
 * `outside`, and `child` in the boundary `a`. Gives the page with the library.
 *
 * `head(tag)` puts scripts around the library's tag, `body` goes into both elements, and `errors`
 * is how many the page reports by itself.
 */
export async function expectSame(program, options = {}) {
  const without = await outcomeOf(program, '', options);
  const expected = { lines: [...without.window.lines], errors: without.reported.sort() };
  expect(expected.lines, 'the log without the library').not.to.eql([]);
  expect(expected.lines.join(), 'the log without the library').not.to.include('The program threw');
  if ('errors' in options) expect(expected.errors).to.have.length(options.errors);

  const page = await outcomeOf(program, options.library ?? LIBRARY, options);
  expect([...page.window.lines]).to.eql(expected.lines);
  await until(() => page.reported.length >= expected.errors.length).catch(() => {});
  expect(page.reported.sort()).to.eql(expected.errors);
  return page;
}

/** Requires that a listener's error fails the boundary `a`, and that a reset brings it back. */
export async function expectStillCatches(page, child = page.window.child) {
  const { a, boom, fire } = page.window;
  a.reset();
  await a.updateComplete;
  page.probe.caught.length = page.probe.reported.length = 0;
  page.run(
    (target, add, fail) => add.call(target, 'fail', () => fail(), { once: true }),
    child,
    a.addEventListener,
    boom,
  );
  fire({ dispatchEvent: (event) => a.dispatchEvent.call(child, event) }, 'fail');
  await a.updateComplete;
  expect([page.caught, a.hasError]).to.eql([['a:listener'], true]);
  expect(a.shadowRoot.textContent).to.include('Something went wrong');
  a.reset();
  await a.updateComplete;
  await page.settle();
  expect([page.reported, a.hasError]).to.eql([['boom'], false]);
}

/** One test of `expectSame` for each of `programs`. */
export function describeSame(title, programs, options) {
  describe(title, () => {
    for (const [name, program] of Object.entries(programs)) {
      it(name, () => expectSame(program, options));
    }
  });
}
