import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { LIBRARY, open, script } from '../support/page.js';
import { expectSame, expectStillCatches, inline, MODULE } from './compare.js';

const words = (text) => text.trim().split(/\s+/);
const without = (names, others) => names.filter((name) => !others.includes(name));

// Where the library reads a page's class as the built-in, it may loop, so a failure may hang the tab.

/** No page can take these names and still run anybody's script. */
const LANGUAGE = words('Object Function Array String Number Boolean RegExp JSON Math NaN Infinity');
const VALUES = words(`origin self parent frames event performance navigator history screen crypto
  scheduler length getComputedStyle matchMedia`);
/** A page that replaces one of these on the window wraps it, which other-wrappers.test.js covers. */
const WRAPPABLE = words(`setTimeout clearTimeout setInterval requestAnimationFrame queueMicrotask
  fetch reportError addEventListener removeEventListener dispatchEvent customElements`);
/** Words that games, editors and data structures take for classes of their own. */
const EVERYDAY = words(`Node Element Text Comment Document Window Event Image Option Range Request
  Response Headers URL Worker File FileReader Animation Notification Location History Screen
  Selection Storage Plugin Touch Lock Cache Attr Audio Scheduler Performance MessageChannel`);
/** Lit reads these by their bare names, and the module entry uses the application's Lit as it is. */
const READ_BY_LIT = words(`Map Set WeakMap Symbol Promise Error Document ShadowRoot CSSStyleSheet
  HTMLElement customElements`);

const blank = document.body.appendChild(document.createElement('iframe'));
const CLASSES = without(
  Object.getOwnPropertyNames(blank.contentWindow).filter((name) => /^[A-Z]/.test(name)),
  LANGUAGE,
);
blank.remove();

// The stand-ins of `let` and `var` log each use, so that a failure names the global.
const DECLARATIONS = {
  class: (name) => `class ${name} {}`,
  let: (name) => `let ${name} = standIn('${name}');`,
  function: (name) => `function ${name}() {}`,
  var: (name) => `var ${name} = standIn('${name}');`,
};

const shadow = (keyword, names) =>
  inline(`{
    const { Proxy, Reflect, Promise, MutationObserver, XMLHttpRequest } = window;
    window.real = { Promise, MutationObserver, XMLHttpRequest };
    window.standIn = (name) => new Proxy(function () {}, Object.fromEntries(
      ['get', 'apply', 'construct'].map((trap) => [trap, (...args) => {
        if (!lines.includes('["Used","' + name + '"]')) log('Used', name);
        return Reflect[trap](...args);
      }])));
    window.real.Base = HTMLElement;
  }`) +
  inline(`${names.map(DECLARATIONS[keyword]).join('\n')}
    window.own = [${names}]; window.current = () => [${names}];`);

/** Uses every kind of function that the library wraps, and fails in four ways. */
async function everydayWork(log, host) {
  const { real, when, fire, own, current } = window;
  for (const target of [host, document, window]) {
    const listener = ({ type }) => log(type);
    target.addEventListener('keydown', listener);
    target.onclick = listener;
    fire(host, 'keydown');
    host.click();
    target.removeEventListener('keydown', listener);
    target.onclick = null;
  }
  for (const name of ['setTimeout', 'requestAnimationFrame', 'queueMicrotask']) {
    log(await when((resolve) => window[name](() => resolve(name))));
  }
  await when((resolve) => {
    new real.MutationObserver(resolve).observe(host, { attributes: true });
    host.title = 'changed';
  });
  await when((onload) => {
    const request = Object.assign(new real.XMLHttpRequest(), { onload });
    request.open('GET', 'data:,1');
    request.send();
  });
  log(await window.fetch('data:,1').then((response) => response.json()));
  log(await real.Promise.reject(2).catch((reason) => reason));
  const tag = `x-${host.id}`;
  window.customElements.define(
    tag,
    class extends real.Base {
      async connectedCallback() {
        this.attachShadow({ mode: 'open' }).innerHTML = '<i onclick="log(event.type)"></i>';
        this.shadowRoot.firstChild.click();
      }
    },
  );
  host.append(document.createElement(tag));
  host.addEventListener(
    'fail',
    () => {
      window.setTimeout(() => boom('timer'));
      real.Promise.resolve(1).then(() => boom('then'));
      (async () => boom(await window.fetch('data:,await').then((response) => response.text())))();
      boom('listener');
    },
    { once: true },
  );
  fire(host, 'fail');
  log(current().every((value, index) => value === own[index]));
}

const BUNDLE = script('/bundle/main-entry.js');

/** What the library must live with, by entry, keyword and who comes first. */
function namesFor(library, keyword, isPageFirst) {
  const isLexical = keyword === 'class' || keyword === 'let';
  // A `function` or `var` from before the load has overwritten the built-in for good.
  const classes = isLexical || !isPageFirst ? CLASSES : EVERYDAY;
  const names = [...classes, ...VALUES, ...(isLexical ? WRAPPABLE : [])];
  if (library !== LIBRARY) return without(names, READ_BY_LIT);
  return names;
}

const TAKEN_ALONE = words('Map Set Symbol Element Document Proxy');

const LOADS = {
  'after the classic script': [LIBRARY, false],
  'before the classic script': [LIBRARY, true],
  'after a bundle with the main entry': [BUNDLE, false],
  'before the main entry as a module': [MODULE, true],
};

for (const [when, [library, isPageFirst]] of Object.entries(LOADS)) {
  describe(`a page that takes the names of built-ins ${when}`, () => {
    const around = (declarations) => (tag) =>
      isPageFirst ? declarations + tag : tag + declarations;

    for (const keyword of Object.keys(DECLARATIONS)) {
      it(`with ${keyword} works as without the library, and its boundary catches`, async () => {
        const head = around(shadow(keyword, namesFor(library, keyword, isPageFirst)));
        const page = await expectSame(everydayWork, { library, head, errors: 8 });
        expect(page.caught).to.include.members(['a:listener']);
        await expectStillCatches(page);
      });
    }

    // Where Lit itself cannot work there is no boundary, but the rest of the page is unharmed.
    for (const keyword of ['class', 'function']) {
      for (const name of shareOf(TAKEN_ALONE, when, Object.keys(LOADS))) {
        it(`with ${keyword} ${name} alone works as without the library`, () =>
          expectSame(everydayWork, {
            library,
            head: around(shadow(keyword, [name])),
            errors: 8,
            hasBoundary: false,
            mayFailToLoad: isPageFirst && (library === MODULE || keyword === 'function'),
          }));
      }
    }
  });
}

describe('a page with a reportError of its own from before the load', () => {
  for (const keyword of ['function', 'var']) {
    it(`gets an error that no boundary takes on the window, not there: ${keyword}`, async () => {
      const declaration = keyword === 'var' ? 'var reportError = function' : 'function reportError';
      const own = inline(`window.calls = 0; ${declaration}() { calls++; }`);
      const page = await open('', { head: own + LIBRARY });
      page.run(() => window.ErrorBoundary.showBoundary(document.body, new Error('handed')));
      expect([page.reported, page.window.calls]).to.eql([['handed'], 0]);
    });
  }
});

describe('a page with an ErrorBoundary of its own', () => {
  for (const keyword of ['class', 'let', 'function', 'var']) {
    for (const isPageFirst of [false, true]) {
      const isLexical = keyword === 'class' || keyword === 'let';
      // There is one `window.ErrorBoundary`, and the classic script promises its exports there.
      if (isPageFirst && !isLexical) continue;
      it(`declares it with ${keyword}, ${isPageFirst ? 'before' : 'after'} the classic script`, async () => {
        const own = shadow(keyword, ['ErrorBoundary']);
        const page = await expectSame((log) => log(window.current()[0] === window.own[0]), {
          head: (tag) => (isPageFirst ? own + tag : tag + own),
        });
        if (isLexical) expect(page.window.ErrorBoundary.showBoundary).to.be.a('function');
        await expectStillCatches(page);
      });
    }
  }

  it('reads our exports by the bare name if it has none', async () => {
    const page = await open('');
    expect(page.run('() => typeof ErrorBoundary.findBoundary')).to.equal('function');
  });
});
