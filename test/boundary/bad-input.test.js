import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, openUrl, script, serve, until } from '../support/page.js';

describe('any thrown value', () => {
  const VALUES = {
    null: 'null',
    undefined: 'undefined',
    0: '0',
    "Symbol('s')": 'Symbol(s)',
    'Object.create(null)': 'Unknown error',
    '{ get message() { throw 1; }, get name() { throw 1; }, get stack() { throw 1; } }':
      '[object Object]',
    '(({ proxy, revoke }) => (revoke(), proxy))(Proxy.revocable({}, {}))': 'Unknown error',
  };
  for (const [code, text] of Object.entries(VALUES)) {
    it(`is shown untouched and can be reset: ${code}`, async () => {
      const page = await open(`<error-boundary id="a">content<i></i><p slot="fallback">
        <b data-boundary-error="message"></b><b data-boundary-error="name"></b><b data-boundary-error="stack"></b>
        </p></error-boundary><script>window.value = ${code}</script>`);
      const boundary = page.$('#a');
      for (const fail of ['throw value', 'Promise.reject(value)', 'a.showError(value)']) {
        page.run(
          `() => { const i = document.querySelector('i'); i.onclick = () => { ${fail} }; i.click(); }`,
        );
        await page.shows(text);
        expect(Object.is(boundary.error, page.window.value), fail).to.equal(true);
        boundary.reset();
        await page.shows('content');
      }
      await page.reports(2);
    });
  }
});

describe('settings', () => {
  it('take input as frameworks write it', async () => {
    const page =
      await open(`<error-boundary id="a" stop-propagation="false" catch-all="false" catch-resources="false" fallback-element=""></error-boundary>
      <error-boundary id="b" stop-propagation catch-all="true" catch-resources="true"></error-boundary>`);
    const settings = ({ stopPropagation, catchAll, catchResources }) => [
      stopPropagation,
      catchAll,
      catchResources,
    ];
    expect(settings(page.$('#a'))).to.eql([false, false, false]);
    expect(settings(page.$('#b'))).to.eql([true, true, true]);
    Object.assign(page.$('#b'), {
      stopPropagation: null,
      catchAll: undefined,
      catchResources: null,
    });
    expect(settings(page.$('#b'))).to.eql([false, false, false]);
    page.$('#a').showError('boom');
    await page.shows(DEFAULT);
    expect(page.probe.warned).to.eql([]);
  });

  it('from before the upgrade hold, from the first moment', async () => {
    const page = await open(
      `<error-boundary id="a" reset-keys="old"></error-boundary>
       <script>Object.assign(a, { resetKeys: [1], fallbackRender: () => 'mine', stopPropagation: true })</script>${LIBRARY}`,
      { head: '' },
    );
    page.$('#a').showError('boom');
    await page.shows('mine');
    expect([[...page.$('#a').resetKeys], page.probe.logged.length]).to.eql([[1], 0]);
  });

  const BAD = {
    'catch-resources': `a.setAttribute('catch-resources', 'img[')`,
    'fallback-element': `a.setAttribute('fallback-element', 'no such tag')`,
    resetKeys: `a.setAttribute('reset-keys', {})`,
    fallbackRender: `a.fallbackRender = 'text'`,
    shouldCatch: `a.shouldCatch = 1`,
    '<template>': `a.appendChild(Object.assign(document.createElement('template'), { slot: 'fallback' })).append('as React does')`,
  };
  for (const [name, code] of Object.entries(BAD)) {
    it(`get one message for a bad ${name}, and the default applies`, async () => {
      const page = await open(`<error-boundary id="a"></error-boundary>`);
      for (let round = 0; round < 2; round++) {
        page.$('#a').reset();
        page.run(`() => { ${code}; a.showError('boom'); }`);
        await page.settle();
        expect(page.text).to.equal(DEFAULT);
      }
      expect(page.probe.warned).to.have.length(1);
      expect(page.probe.warned[0]).to.contain(name);
    });
  }
});

describe('a strict page', () => {
  const FAIL = `document.querySelector('i').addEventListener('click', () => { throw new Error('boom'); });
    document.querySelector('i').click();`;

  it("works under default-src 'self' with Trusted Types", async () => {
    const watch = await serve(
      'w.js',
      `window.violations = []; addEventListener('securitypolicyviolation', (e) => violations.push(e.violatedDirective))`,
    );
    const page = await open(
      `<error-boundary id="a"><template data-boundary-content>content</template><i></i></error-boundary>${script(await serve('f.js', FAIL))}`,
      {
        head: script(watch) + LIBRARY,
        headers: {
          'content-security-policy':
            "default-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html",
        },
      },
    );
    await page.shows(DEFAULT);
    expect(page.window.getComputedStyle(page.$('#a')).display).to.equal('contents');
    page.$('#a').reset();
    await page.shows('content');
    await page.reports(1);
    expect(page.window.violations).to.eql([]);
  });

  it('works in a sandboxed frame', async () => {
    const messages = [];
    const listener = ({ data }) => messages.push(data);
    addEventListener('message', listener);
    const html = `${LIBRARY}<error-boundary id="a"><i></i></error-boundary><script>${FAIL}
      a.updateComplete.then(() => {
        const shown = a.info.source;
        a.shadowRoot.querySelector('button').click();
        parent.postMessage([shown, a.hasError], '*');
      });</script>`;
    await openUrl(await serve('page.html', html), { sandbox: 'allow-scripts' });
    await until(() => messages.length);
    removeEventListener('message', listener);
    expect(messages).to.eql([['listener', false]]);
  });
});
