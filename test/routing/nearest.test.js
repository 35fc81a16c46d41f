import { expect } from '@open-wc/testing';
import { DEFAULT, open } from '../support/page.js';

const NESTED = `<error-boundary id="outer">rest<error-boundary id="a"><p><i onclick="boom()"></i></p></error-boundary></error-boundary>`;

describe('the nearest boundary', () => {
  it('alone takes an error, with its state set before the event', async () => {
    const page = await open(NESTED);
    const boundary = page.$('#a');
    const seen = [];
    page.$('body').addEventListener('boundary-error', ({ composed }) => {
      seen.push([composed, boundary.hasError, boundary.hasAttribute('has-error')]);
    });
    page.$('i').click();
    const first = boundary.error;
    page.$('i').click();
    await page.shows(`rest ${DEFAULT}`);
    expect(seen).to.eql([
      [true, true, true],
      [true, true, true],
    ]);
    expect(boundary.error).to.equal(first);
    expect({ ...boundary.info }).to.eql({
      boundary,
      element: page.$('i'),
      source: 'listener',
      componentStack: 'i\np\nerror-boundary\nerror-boundary\nbody\nhtml',
    });
  });

  for (const mode of ['open', 'closed']) {
    it(`is found through forwarded slots of ${mode} roots`, async () => {
      const page = await open(
        `<error-boundary id="outer"><div><i onclick="boom()"></i></div></error-boundary>`,
      );
      const first = page.$('div').attachShadow({ mode });
      first.innerHTML = '<p><slot></slot></p>';
      const second = first.firstChild.attachShadow({ mode });
      second.innerHTML = '<error-boundary id="deep"><slot></slot></error-boundary>';
      page.$('i').click();
      page.run(() =>
        document.querySelector('i').dispatchEvent(new ErrorEvent('error', { bubbles: true })),
      );
      expect(page.caught).to.eql(['deep:listener', 'deep:event']);
      expect(page.window.ErrorBoundary.findBoundary(page.$('i'))).to.equal(second.firstChild);
    });
  }

  it('is what findBoundary gives, as closest would', async () => {
    const page = await open(NESTED);
    const { findBoundary } = page.window.ErrorBoundary;
    expect(
      [page.$('i'), page.$('#a'), page.$('#outer').firstChild, page.$('body'), null].map(
        (node) => findBoundary(node)?.id ?? null,
      ),
    ).to.eql(['a', 'a', 'outer', null, null]);
  });

  it('is the outer one for a listener on the inner boundary', async () => {
    const page = await open(
      `${NESTED}<script>a.addEventListener('ping', () => boom()); a.dispatchEvent(new Event('ping'))</script>`,
    );
    expect(page.caught).to.eql(['outer:listener']);
  });
});

describe('shouldCatch', () => {
  it('passes an error outward, and then to the window alone', async () => {
    const page = await open(`${NESTED}<error-boundary catch-all></error-boundary>`);
    const asked = [];
    page.$('#a').shouldCatch = (error, { boundary, source }) => {
      asked.push(`${error.message} ${boundary.id} ${source}`);
      return false;
    };
    page.$('i').click();
    page.$('#outer').shouldCatch = () => false;
    page.$('i').click();
    page.run(() => window.a.showError(new Error('handed')));
    await page.reports(3);
    expect(page.caught).to.eql(['outer:listener']);
    expect(asked).to.eql(['boom a listener', 'boom a listener', 'handed a manual']);
  });

  it('that throws is reported, and the error is caught', async () => {
    const page = await open(`${NESTED}<script>a.shouldCatch = () => boom('own')</script>`);
    page.$('i').click();
    await page.reports(2);
    expect([page.reported, page.caught]).to.eql([['boom', 'own'], ['a:listener']]);
  });
});

describe('catch-all', () => {
  it("is the first in the document, and takes the page's errors but not a boundary's", async () => {
    const page = await open(
      `<div></div><error-boundary id="second" catch-all></error-boundary>${NESTED}<b onclick="boom()"></b>`,
    );
    const root = page.$('div').attachShadow({ mode: 'open' });
    root.innerHTML = '<error-boundary id="first"></error-boundary>';
    root.firstChild.catchAll = true;
    page.$('i').click();
    page.$('b').click();
    page.$('div').remove();
    page.run(() => void Promise.reject(new Error('boom')));
    await page.reports(3);
    expect(page.caught).to.eql(['a:listener', 'first:unowned', 'second:unowned']);
  });

  it('leaves noise alone', async () => {
    const page = await open(`<error-boundary id="a" catch-all><i></i></error-boundary>`);
    page.run(() => {
      const i = document.querySelector('i');
      i.onclick = () => void fetch('/', { signal: AbortSignal.abort() });
      i.click();
      for (const init of [
        { message: 'Script error.' },
        { message: 'ResizeObserver loop completed with undelivered notifications.' },
        { error: new Error('boom'), filename: 'chrome-extension://abc/content.js' },
      ]) {
        dispatchEvent(new ErrorEvent('error', init));
      }
    });
    await page.reports(4);
    expect(page.caught).to.eql([]);
  });
});
