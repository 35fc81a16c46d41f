import { expect } from '@open-wc/testing';
import { LIBRARY, open, script, serve, until } from '../support/page.js';
import { built } from './builds.js';

const DEBUG = script('/dist/debug.js');

/** Keeps each explanation as text, with a live node as `#id`. */
const CONSOLE = `<script>
  window.said = [];
  console.info = (format, ...values) => said.push(format.replace(/%[so]/g, (mark) => {
    const value = values.shift();
    return mark === '%o' ? value instanceof Element && '#' + value.id : value;
  }));
</script>`;

const HELPERS = `
  function tell(user) { [user].forEach((each) => each()); }
  function subscribe(user) { const id = setInterval(() => { clearInterval(id); tell(user); }); }
  function route() { setTimeout(() => { boom(); }); }`;

const inA = (html, attributes = '') =>
  `<error-boundary id="a" ${attributes}>${html}</error-boundary>`;
const button = (code) => `<i id="go" onclick="${code}"></i>`;

/** Each page, and what the console must say once `#go` is clicked. */
const CASES = {
  'a catch': [
    `<script>customElements.define('x-clock', class extends HTMLElement {
      connectedCallback() { const id = setInterval(() => { clearInterval(id); boom(); }); }
    })</script>${inA('<x-clock id="go"></x-clock>')}`,
    /taken by #a\.\n.*connectedCallback of #go, then setInterval\n.*rule 3\)\.$/,
  ],
  "a helper's loop": [
    inA(button('subscribe(() => boom())')),
    /no boundary\.\n.*a click listener of #go, then setInterval\n.*rule 4.*\n.*ownedBy\(this, \.\.\.\)/,
  ],
  'an await': [
    inA(button('(async function save() { await fetch(`data:,`); boom(); })()')),
    /taken by #a\.\n.*of #go, then await in save\n.*rule 2/,
  ],
  'a microtask': [inA(button('queueMicrotask(boom)')), /then queueMicrotask\n.*rule 5.*\n.*Cure/],
  'a router': [
    inA('<a id="go" href="/next" onclick="window.route(); return false"></a>'),
    /no boundary.*\n.*\n.*router/,
  ],
  noise: [inA(button('throw new DOMException(``, `AbortError`)')), /is noise.*\n.*showBoundary/],
  "the page's own error": [
    `<script>setTimeout(boom)</script><i id="go"></i>`,
    /no boundary\.\n[^]*page's own/,
  ],
  'a shouldCatch that says no': [
    `${inA(button('boom()'))}<script>a.shouldCatch = () => false</script>`,
    /no boundary: shouldCatch of #a said no/,
  ],
  'an owner that has left': [
    inA(button('setTimeout(() => boom()); this.remove()')),
    /its owner has left the page/,
  ],
  'an owner with no boundary': [button('boom()'), /its owner is in no boundary[^]*Cure: put an/],
  'catch-all': [button('boom()') + inA('', 'catch-all'), /taken by #a, as the catch-all/],
  'a task of run': [inA(button('a.run(() => boom())')), /taken by #a\.\n.*task of run/],
  'a message that looks like a format': [inA(button('boom(`%o %s`)')), /"%o %s" was taken by #a/],
};

async function explain(body, head) {
  const page = await open(body, { head: CONSOLE + head + script(await serve('h.js', HELPERS)) });
  page.$('#go').click();
  await page.reports(1);
  return page;
}

describe('/debug explains', () => {
  for (const [name, [body, expected]] of Object.entries(CASES)) {
    it(`${name}, once, and changes no verdict`, async () => {
      const [quiet, page] = [await explain(body, LIBRARY), await explain(body, LIBRARY + DEBUG)];
      await until(() => page.window.said.length);
      expect(page.window.said).to.have.length(1);
      expect(page.window.said[0])
        .to.match(/^<error-boundary>: /)
        .and.match(expected);
      expect([page.caught, quiet.window.said.length]).to.eql([quiet.caught, 0]);
    });
  }

  it('in a bundle that imports it first, and twice', async () => {
    const app = `import 'error-boundary-element/debug'; import 'error-boundary-element';`;
    const page = await explain(inA(button('boom()')), (await built(app, 'minified')) + DEBUG);
    expect(page.window.said).to.have.length(1);
  });

  it('with sentences that the classic script does not carry', async () => {
    const read = async (name) => (await fetch(`/dist/${name}`)).text();
    expect(await read('debug.js')).to.include('may serve others too');
    expect(await read('error-boundary.min.js')).not.to.include('may serve others too');
  });
});

describe("/debug's script", () => {
  it('is ASCII, so that it reads the same on a page with no charset', async () => {
    expect(await (await fetch('/dist/debug.js')).text()).to.match(/^\p{ASCII}+$/u);
  });
});
