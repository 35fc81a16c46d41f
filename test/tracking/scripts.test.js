import { expect } from '@open-wc/testing';
import { open, script, serve, until } from '../support/page.js';

const module = (src) => `<script type="module" src="${src}"></script>`;
const inA = (html) =>
  `<error-boundary id="a">${html}</error-boundary><error-boundary id="b"></error-boundary>`;
const THROW = `throw new Error('boom')`;
const LATER = `setTimeout(() => setTimeout(() => { ${THROW} }))`;

const SCRIPTS = {
  'an inline script': async () => `<script>${THROW}</script>`,
  'an inline script that does not parse': async () => `<script>{</script>`,
  "an inline script's timer": async () => `<script>${LATER}</script>`,
  'an inline module': async () => `<script type="module">${THROW}</script>`,
  'a classic script': async () => script(await serve('w.js', THROW)),
  'a classic script that does not parse': async () => script(await serve('w.js', '{')),
  "a classic script's timer": async () => script(await serve('w.js', LATER)),
  'a module': async () => module(await serve('w.js', THROW)),
  'a classic script that throws a string': async () => script(await serve('w.js', `throw 'boom'`)),
  'a module that does not parse': async () => module(await serve('w.js', '{')),
  "a module's import": async () =>
    module(
      await serve(
        'w.js',
        `import { f } from '${await serve('f.js', `export function f() { ${THROW} }`)}'; f()`,
      ),
    ),
  "a module's timer, with a query in its URL": async () =>
    module(`${await serve('w.js', LATER)}?v=2`),
  "a script's dropped async function": async () =>
    script(
      await serve('w.js', `(async () => { await new Promise((r) => setTimeout(r)); ${THROW} })()`),
    ),
};

describe('a script', () => {
  for (const [name, tag] of Object.entries(SCRIPTS)) {
    it(`is caught inside: ${name}`, async () => {
      const page = await open(`<script>'another inline script'</script>${inA(await tag())}`);
      await page.reports(1);
      expect(page.caught).to.eql(['a:script']);
      expect(page.$('#a').info.element).to.equal(page.$('#a script'));
    });

    it(`is spared outside: ${name}`, async () => {
      const page = await open(
        inA(`<script>'fine'</script><script type="module">'fine'</script>`) + (await tag()),
      );
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }

  it('from another origin is caught, even where the browser hides its error', async () => {
    const url = `http://127.0.0.1:${location.port}${await serve('w.js', LATER)}`;
    const page = await open(inA(script(url)));
    await until(() => page.caught.length);
    expect(page.caught).to.eql(['a:script']);
    expect(page.$('#a').error.message).to.match(/^(Script error|boom)/);
  });

  it("is not blamed for another module's string, which Chromium reports under the page's URL", async () => {
    const page = await open(
      inA('<script type="module">0</script>') + module(await serve('w.js', `throw 'boom'`)),
    );
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('is not matched by a URL that is also loaded elsewhere', async () => {
    const tag = module(await serve('w.js', LATER));
    const page = await open(inA(tag) + tag);
    await page.reports(1);
    expect(page.caught).to.eql([]);
  });

  it('is not blamed when the page calls its function', async () => {
    const widget = script(await serve('w.js', `function draw() { ${THROW} }`));
    const page = await open(`${inA(widget)}<i onclick="draw()"></i>
      <script>document.querySelector('i').click(); setTimeout(() => draw()); draw()</script>`);
    await page.reports(3);
    expect(page.caught).to.eql([]);
  });

  const WAKERS = {
    'whenDefined and await': [
      `(async () => { await customElements.whenDefined('x-a'); setTimeout(boom); })()`,
      `customElements.define('x-a', class extends HTMLElement {})`,
    ],
    'an event and await': [
      `(async () => { await new Promise((resolve) => addEventListener('ready', resolve)); setTimeout(boom); })()`,
      `dispatchEvent(new Event('ready'))`,
    ],
    'a callback and then': [
      `new Promise((resolve) => (window.ready = resolve)).then(() => setTimeout(boom))`,
      'ready()',
    ],
  };
  for (const [name, [waiter, waker]] of Object.entries(WAKERS)) {
    it(`is not blamed for the page's code that it wakes: ${name}`, async () => {
      const page = await open(
        `<script>${waiter}</script>${inA(script(await serve('w.js', waker)))}`,
      );
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }

  it("is not blamed for the page's attributes, which share an inline script's URL", async () => {
    const page = await open(
      `<body onload="missing()"><i onclick="(async () => { await null; missing(); })()"></i>${inA('<script>0</script>')}`,
    );
    page.$('i').click();
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });

  it("is still matched once the page's URL has changed", async () => {
    const page = await open(
      inA(`<script type="module">history.replaceState(0, '', 'other'); ${LATER}</script>`),
    );
    await page.reports(1);
    expect(page.caught).to.eql(['a:script']);
  });

  it('owns the chains that it starts, parsed or built from a template', async () => {
    const chains = `<script>import('/served/none.js').then(() => {})</script>
      <template data-boundary-content><script>Promise.resolve(1).then(() => { throw 'boom'; })</script></template>`;
    const page = await open(inA(chains));
    await page.reports(2);
    page.$('#a').reset();
    await page.reports(3);
    expect(page.caught).to.eql(['a:promise', 'a:promise', 'a:promise']);
  });

  it("is its own owner when another boundary's listener inserts it", async () => {
    const page = await open(inA(''));
    page.run((code) => {
      const button = window.b.appendChild(document.createElement('button'));
      button.onclick = () =>
        window.a.append(Object.assign(document.createElement('script'), { text: code }));
      button.click();
    }, `${LATER}; ${THROW}`);
    await page.reports(2);
    expect(page.caught).to.eql(['a:script', 'a:script']);
  });
});
