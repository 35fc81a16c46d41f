import { expect } from '@open-wc/testing';
import { LIBRARY, open, PROBE, serve, until } from '../support/page.js';

(window.navigation ? describe : describe.skip)('under the Navigation API', () => {
  const ROUTER = `<script>
    navigation.addEventListener('navigate', (event) => event.intercept({
      async handler() {
        setTimeout(() => boom('timer'));
        fetch('no-such-scheme:');
        await fetch('data:,');
        setTimeout(() => boom('after an await'));
      },
    }));
    function go(url) { navigation.navigate(url); setTimeout(() => { boom('ping'); }); }
  </script>`;

  async function click(handler, errors) {
    const page = await open(
      `${ROUTER}<error-boundary id="a"><form><button type="button" onclick="${handler}"></button></form></error-boundary>`,
    );
    page.$('button').click();
    await page.reports(errors);
    return Array.from(page.probe.caught, ({ error }) => error.message);
  }

  for (const way of [`navigation.navigate('?next')`, `location.hash = 'next'`, 'form.submit()']) {
    it(`a button's ${way} leaves the intercept handler's work to nobody, and keeps its own`, async () => {
      expect(await click(`${way}; setTimeout(() => boom('own'))`, 4)).to.eql(['own']);
    });
  }

  it("what a router starts after it has navigated is nobody's", async () => {
    expect(await click(`go('?next')`, 4)).to.eql([]);
  });

  it('intercept still takes frozen options, and refuses bad ones', async () => {
    const page = await open('');
    const seen = await page.run(async () => {
      const seen = [];
      window.navigation.onnavigate = (event) => {
        try {
          event.intercept(Object.freeze({ handler() {}, scroll: 'bad' }));
        } catch (error) {
          seen.push(error.name);
        }
        event.intercept();
        event.intercept(Object.freeze({ handler: () => void seen.push('handled') }));
      };
      await window.navigation.navigate('?next').finished;
      return seen;
    });
    expect([...seen]).to.eql(['TypeError', 'handled']);
  });
});

describe('after Back from the page cache', () => {
  const BODY = `<error-boundary id="a"><button onclick="fetch('no-such-scheme:')"></button></error-boundary>`;

  // A frame has no page cache of its own. It is given the events that a cached page gets.
  it('a failed request is caught again at once', async () => {
    const page = await open(BODY);
    // The page's own `pageshow` comes after its load.
    await page.settle();
    const fire = (type) =>
      page.run((type) => dispatchEvent(new PageTransitionEvent(type, { persisted: true })), type);
    fire('pagehide');
    page.$('button').click();
    await page.reports(1);
    expect(page.caught).to.eql([]);
    fire('pagehide');
    fire('pageshow');
    await page.settle();
    page.$('button').click();
    await page.reports(2);
    expect(page.caught).to.eql(['a:promise']);
  });

  it('in a window that has really been cached', async function () {
    const result = await serve('result.txt', '');
    const away = await serve(
      'away.html',
      '<script>onload = () => setTimeout(() => history.back())</script>',
    );
    const url = await serve(
      'first.html',
      `<!doctype html>${PROBE}${LIBRARY}${BODY}<script>
        const tell = (text) => fetch('${result}', { method: 'PUT', body: text }).then(() => close());
        addEventListener('unhandledrejection', () => setTimeout(() => tell('caught: ' + a.hasError)));
        addEventListener('pageshow', ({ persisted }) => setTimeout(() => {
          if (persisted) return a.firstChild.click();
          if (sessionStorage.hasLeft) return tell('not cached');
          sessionStorage.hasLeft = true;
          location.assign('${away}');
        }, 50));
      </script>`,
    );
    const page = await open(`<a href="${url}" target="_blank">Open</a>`);
    await page.click(page.$('a'));
    let text;
    await until(async () => (text = await (await fetch(result)).text()));
    if (text === 'not cached') this.skip();
    expect(text).to.equal('caught: true');
  });
});
