import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, LIT, open, script, until } from '../support/page.js';

const retryButton = (page) => page.$('#a').shadowRoot.querySelector('button');

const painted = (page) =>
  new Promise((resolve) => page.window.requestAnimationFrame(() => setTimeout(resolve)));

async function fail(page) {
  page.$('#a').showError('boom');
  await page.settle();
}

/** Each is begun by a real click, as browsers demand. */
const HOLDS = {
  fullscreen: {
    markup: '<div>player</div>',
    begin: (element) => element.requestFullscreen(),
    isHeld: (element) => !!element.ownerDocument.fullscreenElement,
  },
  'pointer lock': {
    markup: '<canvas></canvas>',
    begin: (element) =>
      new Promise((resolve, reject) => {
        element.ownerDocument.addEventListener('pointerlockchange', resolve);
        element.ownerDocument.addEventListener('pointerlockerror', reject);
        element.requestPointerLock()?.catch(reject);
      }),
    isHeld: (element) => !!element.ownerDocument.pointerLockElement,
  },
  'a popover': {
    markup: '<div popover="manual">menu</div>',
    begin: (element) => element.showPopover(),
    isHeld: (element) => element.matches(':popover-open'),
  },
  'picture-in-picture': {
    markup: '<video muted></video>',
    // Firefox's floating window takes the focus from the runner for good, and later tests need it.
    isMissing: !document.pictureInPictureEnabled || navigator.userAgent.includes('Firefox'),
    async prepare(video) {
      const canvas = video.ownerDocument.createElement('canvas');
      video.srcObject = canvas.captureStream();
      canvas.getContext('2d').fillRect(0, 0, 9, 9);
      await until(() => video.readyState);
    },
    begin: (video) => video.requestPictureInPicture(),
    isHeld: (video) => !!video.ownerDocument.pictureInPictureElement,
  },
};

for (const [name, { markup, isMissing, prepare, begin, isHeld }] of Object.entries(HOLDS)) {
  (isMissing ? describe.skip : describe)(name, () => {
    async function setUp(selector, mode, options) {
      const page = await open(
        `<button>begin</button><p id="outside"></p><error-boundary id="a"><p id="inside"></p></error-boundary>`,
        options,
      );
      const parent = mode ? page.$(selector).attachShadow({ mode }) : page.$(selector);
      parent.innerHTML = markup;
      const element = parent.firstChild;
      await prepare?.(element);
      async function hold() {
        const begun = new Promise((resolve) => {
          page.$('button').onclick = () => resolve(begin(element));
        });
        await page.click(page.$('button'));
        await begun;
      }
      return { page, element, hold };
    }

    for (const mode of [undefined, 'closed']) {
      const place = mode ? 'in a closed shadow root' : 'in the light DOM';

      it(`ends when the content fails, ${place}`, async () => {
        const { page, element, hold } = await setUp('#inside', mode);
        await hold();
        expect(isHeld(element)).to.equal(true);
        await fail(page);
        await until(() => !isHeld(element));
      });

      it(`ends if it begins after the failure, ${place}`, async () => {
        const { page, element, hold } = await setUp('#inside', mode);
        await fail(page);
        await hold();
        await until(() => !isHeld(element));
      });
    }

    it('ends in an open shadow root with /element too', async () => {
      const head = `${script('/bundle/element-only.js')}<script>ErrorBoundary.ErrorBoundaryElement.define()</script>`;
      const { page, element, hold } = await setUp('#inside', 'open', { head });
      await fail(page);
      await hold();
      await until(() => !isHeld(element));
    });

    it('goes on outside the boundary', async () => {
      const { page, element, hold } = await setUp('#outside');
      await hold();
      await fail(page);
      page.$('#inside').innerHTML = '<dialog></dialog>';
      page.$('dialog').showModal();
      await until(() => !page.$('dialog').open);
      expect(isHeld(element), 'once the boundary has closed something else').to.equal(true);
    });
  });
}

describe('a game in a frame of the same origin', () => {
  for (const name of ['fullscreen', 'pointer lock']) {
    it(`gives up ${name} when the content fails`, async () => {
      const { markup, begin, isHeld } = HOLDS[name];
      const page = await open(
        `<error-boundary id="a"><iframe allowfullscreen srcdoc="${markup}"></iframe></error-boundary>`,
      );
      const game = page.$('iframe').contentDocument;
      const element = game.body.firstChild;
      const begun = new Promise((resolve) => (game.onclick = () => resolve(begin(element))));
      await page.click(page.$('iframe'));
      await begun;
      expect(isHeld(element)).to.equal(true);
      await fail(page);
      await until(() => !isHeld(element));
    });
  }
});

describe('a player that throws in fullscreen', () => {
  for (const value of ['hide', 'disconnect']) {
    it(`leaves Try again focused and clickable: ${value}`, async () => {
      const page = await open(`<error-boundary id="a" failed-content="${value}"><div>
        <button onclick="this.parentNode.requestFullscreen()">Big</button>
        <button id="play" onclick="boom()">Play</button></div></error-boundary>`);
      await page.click(page.$('button'));
      await until(() => page.$(':fullscreen'));
      page.$('#play').focus();
      page.$('#play').click();
      await until(() => !page.window.document.fullscreenElement && !document.fullscreenElement);
      await until(() => page.focused === retryButton(page));
      await page.click(retryButton(page));
      await page.shows('Big Play');
    });
  }
});

describe('the page stays where the visitor has scrolled it', () => {
  const FALLBACKS = {
    'the default fallback': '',
    'a fallback with no control': '<p slot="fallback">Sorry</p>',
    'a fallback whose element has a focus() of its own': '<x-field slot="fallback"></x-field>',
  };
  for (const [name, fallback] of Object.entries(FALLBACKS)) {
    it(`as the focus goes to ${name}, and back for a change of keys`, async () => {
      const page = await open(`<style>* { overflow-anchor: none }</style><script>
        customElements.define('x-field', class extends HTMLElement {
          connectedCallback() { this.innerHTML = '<button>Help</button>'; }
          focus() { this.firstChild.focus(); }
        })</script>
        <error-boundary id="a"><input value="typed">${fallback}</error-boundary><p style="height: 5000px"></p>`);
      page.$('input').focus();
      await painted(page);
      page.window.scrollTo(0, 3000);
      await fail(page);
      await painted(page);
      expect(page.focused.localName).to.be.oneOf(['button', 'p']);
      expect(page.window.scrollY).to.equal(3000);
      page.$('#a').resetKeys = [1];
      await until(() => page.focused === page.$('input'));
      await painted(page);
      expect(page.window.scrollY).to.equal(3000);
    });
  }

  for (const [tag, show] of [
    ['dialog', 'showModal'],
    ['div popover', 'showPopover'],
  ]) {
    it(`as a <${tag}> is closed, and gives the focus back to what opened it`, async () => {
      const page = await open(`<style>* { overflow-anchor: none }</style><button>Open</button>
        <error-boundary id="a"><${tag} id="over"><input autofocus></${tag}></error-boundary><p style="height: 5000px"></p>`);
      page.$('button').focus();
      page.$('#over')[show]();
      await painted(page);
      page.window.scrollTo(0, 3000);
      await fail(page);
      await painted(page);
      expect([page.window.scrollY, page.$(':modal, :popover-open')]).to.eql([3000, null]);
    });
  }
});

describe("the author's role wins", () => {
  const isAlert = (page) => !!page.$('#a').shadowRoot.querySelector('[role=alert]');

  const KINDS = {
    slotted: (html) => `a.innerHTML = '<div slot="fallback">${html}</div>'`,
    template: (html) => `a.innerHTML = '<template slot="fallback">${html}</template>'`,
    fallbackRender: (html) => `a.fallbackRender = () => Lit.html\`${html}\``,
    'a Lit fallback-element': (html) => `const tag = a.fallbackElement = 'x-' + crypto.randomUUID();
      customElements.define(tag, class extends Lit.LitElement { render() { return Lit.html\`${html}\`; } })`,
  };
  const IS_ALERT = {
    '<p role="status">Sorry</p>': false,
    '<p aria-live="polite">Sorry</p><button>Again</button>': false,
    '<p role="alert">Sorry</p>': false,
    '<p role="note">Sorry</p>': false,
    '<p><i role="img"></i>Sorry</p>': true,
    '<a role="button">Sorry</a>': true,
  };
  for (const [kind, setUp] of Object.entries(KINDS)) {
    it(`in a fallback that is ${kind}`, async () => {
      const page = await open('<error-boundary id="a"></error-boundary>', { head: LIBRARY + LIT });
      for (const [html, expected] of Object.entries(IS_ALERT)) {
        page.$('#a').reset();
        page.run(`() => { ${setUp(html)} }`);
        await fail(page);
        expect(page.text).to.contain('Sorry');
        expect(isAlert(page), html).to.equal(expected);
      }
    });
  }

  it("in the default fallback's message, and follows a change", async () => {
    const page = await open(
      '<error-boundary id="a"><b slot="message" role="status">Sorry</b></error-boundary>',
    );
    await fail(page);
    expect(isAlert(page)).to.equal(false);
    page.$('b').removeAttribute('role');
    await until(() => isAlert(page));
  });

  it('but not in the content, or in a fallback that is not on show', async () => {
    const page = await open(`<error-boundary id="a" failed-content="keep"><p role="status"></p>
      <p slot="fallback" role="status">slotted</p></error-boundary>`);
    page.$('#a').fallbackRender = () => DEFAULT;
    await fail(page);
    expect(isAlert(page)).to.equal(true);
  });
});
