import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, serve, until } from '../support/page.js';

const PAGE = `<error-boundary id="all" catch-all>
  <error-boundary id="a"><button>content</button></error-boundary>
</error-boundary>`;

/** Runs `code` in a listener of the child. */
const click = (page, code) =>
  page.run(`() => {
    const button = document.querySelector('button');
    button.addEventListener('click', () => { ${code} }, { once: true });
    button.click();
  }`);

async function expectNoise(page, count = 1) {
  await page.reports(count);
  expect([page.caught, page.text]).to.eql([[], 'content']);
}

describe('a refusal by the browser', () => {
  const REFUSED = `new DOMException('No', 'NotAllowedError')`;

  it('of the clipboard is noise', async () => {
    const page = await open(PAGE, { allow: `clipboard-write 'none'` });
    click(page, `return navigator.clipboard.writeText('text')`);
    await expectNoise(page);
    expect(page.probe.reported[0].error.name).to.equal('NotAllowedError');
  });

  it('is noise when thrown or dispatched, but is taken when handed over', async () => {
    const page = await open(PAGE);
    click(
      page,
      `button.dispatchEvent(new ErrorEvent('error', { bubbles: true, error: ${REFUSED} }))`,
    );
    click(page, `throw ${REFUSED}`);
    await expectNoise(page);
    click(page, `ErrorBoundary.showBoundary(button, ${REFUSED})`);
    expect(page.caught).to.eql(['a:manual']);
  });
});

describe("Next.js's control flow passes every boundary", () => {
  const REDIRECT = `Object.assign(new Error('redirect'), { digest: 'NEXT_REDIRECT;push;/;307;' })`;
  const WAYS = {
    thrown: `throw ${REDIRECT}`,
    rejected: `return Promise.reject(${REDIRECT})`,
    'handed to showBoundary': `ErrorBoundary.showBoundary(button, ${REDIRECT})`,
    'handed to showError': `a.showError(${REDIRECT})`,
  };
  for (const [name, code] of Object.entries(WAYS)) {
    it(`and reaches the window when ${name}`, async () => {
      const page = await open(PAGE);
      click(page, code);
      await expectNoise(page);
    });
  }

  it("but a server's error, which has a digest too, is caught", async () => {
    const page = await open(PAGE);
    click(page, `throw Object.assign(new Error('server'), { digest: '1234' })`);
    expect(page.caught).to.eql(['a:listener']);
  });
});

describe("an error with the stack that Safari gives an extension's", () => {
  for (const url of ['safari-web-extension://abcdef/content.js', 'webkit-masked-url://hidden/']) {
    it(`is noise: ${url}`, async () => {
      const page = await open(PAGE);
      click(page, `throw Object.assign(new Error('extension'), { stack: 'fill@${url}:1:2' })`);
      await expectNoise(page);
    });
  }
});

// `sourceURL` gives code an extension's URL. WebKit leaves it out of stacks.
const describeWithSourceUrl = 'line' in new Error() ? describe.skip : describe;

for (const scheme of ['chrome-extension', 'moz-extension']) {
  describeWithSourceUrl(`code from ${scheme}:`, () => {
    const SOURCE_URL = `\n//# sourceURL=${scheme}://abcdef/content.js`;
    const extension = (code) => `<script>(0, eval)(${JSON.stringify(code + SOURCE_URL)})</script>`;

    const LISTENERS = {
      throws: `null.value`,
      rejects: `return Promise.reject(new Error('extension'))`,
      'throws from a timer': `setTimeout(() => { null.value; })`,
      'reads bad JSON': `JSON.parse('<')`,
      'has a request fail': `return fetch('no-such-scheme:')`,
    };
    for (const [name, code] of Object.entries(LISTENERS)) {
      it(`is noise if its listener on a child ${name}`, async () => {
        const listen = `document.querySelector('button').addEventListener('ping', () => { ${code} })`;
        const page = await open(PAGE + extension(listen));
        click(page, `button.dispatchEvent(new Event('ping'))`);
        await expectNoise(page);
      });
    }

    const WRAPPERS = extension(`
      for (const [holder, key] of [[window, 'fetch'], [JSON, 'parse']]) {
        const original = holder[key];
        holder[key] = (...args) => [original(...args)][0];
      }
      const add = EventTarget.prototype.addEventListener;
      EventTarget.prototype.addEventListener = function (type, listener, options) {
        add.call(this, type, function (event) { return [listener.call(this, event)][0]; }, options);
      };`);
    const FAILURES = {
      throw: `boom()`,
      'failed request': `return fetch('no-such-scheme:')`,
      'bad JSON': `JSON.parse('<')`,
    };
    for (const [name, code] of Object.entries(FAILURES)) {
      it(`does not excuse a child's ${name} by wrapping what the child calls`, async () => {
        const listen = `<script>document.querySelector('button').addEventListener('click', () => { ${code} })</script>`;
        const page = await open(PAGE + listen, { head: WRAPPERS + LIBRARY });
        page.$('button').click();
        await page.reports(1);
        expect(page.$('#a').hasError).to.equal(true);
      });
    }
  });
}

describe('a request that fails', () => {
  const silentUrl = () => serve('silent.js', '', { status: 0 });
  const REQUESTS = {
    fetch: (url) => `fetch('${url}')`,
    'fetch, as the cause of another error': (url) =>
      `fetch('${url}').catch((cause) => { throw new Error('No sales', { cause }); })`,
    'import()': (url) => `import('${url}').then(() => {})`,
  };

  for (const [name, request] of Object.entries(REQUESTS)) {
    it(`because the visitor is leaving is noise: ${name}`, async () => {
      const page = await open(PAGE);
      const [url, next] = await Promise.all([silentUrl(), silentUrl()]);
      click(page, `return ${request(url)}`);
      await page.settle();
      page.run((href) => void (location.href = href), next);
      // Chromium lets the request run until the next page is there.
      await expectNoise(page, navigator.userAgent.includes('Chrome') ? 0 : 1);
    });
  }

  it('is caught again once the visitor has stayed, and other errors are all along', async () => {
    const page = await open(PAGE);
    page.run((href) => void (location.href = href), await serve('empty.html', '', { status: 204 }));
    await page.settle();
    click(page, `boom()`);
    await page.shows(DEFAULT);
    page.$('#a').reset();
    await until(() => page.$('#a').hasError || void click(page, `return fetch('no-such-scheme:')`));
    expect(page.caught.slice(0, 2)).to.eql(['a:listener', 'a:promise']);
  });
});
