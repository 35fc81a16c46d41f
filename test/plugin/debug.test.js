import { expect } from '@open-wc/testing';
import { LIBRARY, open, script, serve, until } from '../support/page.js';
import { appScript } from './apps.js';

const DEBUG = `${script('/dist/debug.js')}<script>
  window.said = [];
  console.info = (format, ...values) =>
    said.push(format.replace(/%[so]/g, (mark) => (mark === '%o' ? '#' + values.shift().id : values.shift())));
</script>`;

const APP = `import 'error-boundary-element';
  const listeners = new Set();
  window.write = function write() { listeners.forEach((listener) => listener()); return 0; };
  customElements.define('x-card', class extends HTMLElement {
    connectedCallback() { listeners.add(() => { boom(); }); }
    load() { Promise.reject(new Error('dropped')); }
  });`;

const BODY = `<error-boundary id="a"><x-card id="card"></x-card></error-boundary><button id="go" onclick="window.write()"></button>`;

async function explain(options, act) {
  const page = await open(BODY, { head: DEBUG + (await appScript(APP, options)) });
  page.run(act);
  await until(() => page.window.said.length);
  return page.window.said.join('\n\n');
}

describe('/debug and the plugin', () => {
  const click = () => window.go.click();

  for (const options of [{}, { tracking: false }]) {
    it(`explains a verdict of the plugin, with ${JSON.stringify(options)}`, async () => {
      expect(await explain(options, click)).to.match(
        /taken by #a\.\n {2}Owner: #card\n.*written in that component\.$/,
      );
    });
  }

  it('explains a dropped promise and a miss without tracking', async () => {
    const options = { tracking: false };
    expect(await explain(options, () => window.card.load())).to.match(
      /taken by #a[^]*component dropped/,
    );
    expect(await explain(options, () => setTimeout(boom))).to.match(
      /no boundary[^]*tracking is off[^]*Cure:/,
    );
  });

  it("names the plugin, and no boundary around a store's writer, as the cure for its subscriber", async () => {
    const [, cure] = (await explain(null, click)).split('Cure: ');
    expect(cure)
      .to.match(/subscriber.*ownedBy.*build plugin/)
      .and.not.match(/put an/);
  });
});

describe('/debug and a script from another origin', () => {
  it('asks for crossorigin, only where that is missing in a boundary', async () => {
    const host = location.hostname === 'localhost' ? '127.0.0.1' : 'localhost';
    const path = await serve('widget.js', '', { 'access-control-allow-origin': '*' });
    const src = `http://${host}:${location.port}${path}`;
    const snippet = `document.head.append(Object.assign(document.createElement('script'), { id: 'loaded', src: '${src}' }))`;
    const page = await open(
      `<script src="${src}"></script><error-boundary>
        <script src="${src}" crossorigin></script><script src="${path}"></script>
        <script id="direct" src="${src}"></script><script>${snippet}</script>
      </error-boundary>`,
      { head: LIBRARY + DEBUG },
    );
    await until(() => page.window.said.length >= 2);
    expect(
      Array.from(page.window.said, (text) => text.match(/#(\w*) loads[^]*crossorigin/)[1]),
    ).to.eql(['direct', 'loaded']);
  });
});
