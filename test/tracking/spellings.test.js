import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import { LIBRARY, open, until } from '../support/page.js';
import { BUILDS, built } from './builds.js';

/*
 * A widget is a way to run a callback, which decides the verdict, and
 * a spelling, which must not. Each is in the page three times, and two of those fail.
 */

const SEED = 20261224;
const COUNT = 80;

/** For each: whether its failure is caught, and its code for a callback and a spelling. */
const WAYS = {
  interval: [true, (callback, { global }) => `${global}setInterval(${callback}, 5)`],
  frame: [true, (callback, { global }) => `${global}requestAnimationFrame(${callback})`],
  timeout: [true, (callback, { global }) => `${global}setTimeout(${callback}, 5)`],
  listener: [
    true,
    (callback, { global, type }) => `${global}addEventListener(${type}, ${callback})`,
  ],
  then: [true, (callback) => `fetch('data:,').then(${callback})`],
  "a helper's timeout": [true, (callback) => `delay(${callback})`],
  'a shared ticker': [false, (callback) => `subscribe(${callback})`],
};

/** For each: the class's members, the statement before, and the callback itself. */
const CALLBACKS = {
  arrow: (name, body) => ['', '', `() => { ${body} }`],
  method: (name, body) => [`${name}() { ${body} }`, '', `() => this.${name}()`],
  private: (name, body) => [`#${name}() { ${body} }`, '', `() => this.#${name}()`],
  bound: (name, body) => [`${name}() { ${body} }`, '', `this.${name}.bind(this)`],
  'bound private': (name, body) => [`#${name}() { ${body} }`, '', `this.#${name}.bind(this)`],
  'bound before': (name, body) => [
    `${name}() { ${body} }`,
    `this.${name} = this.${name}.bind(this);`,
    `this.${name}`,
  ],
  field: (name, body) => [`${name} = () => { ${body} };`, '', `this.${name}`],
  constant: (name, body) => ['', `const ${name} = () => { ${body} };`, name],
};

const BODIES = [
  'this.paint();',
  '// was formats[kind](v)\nthis.paint();',
  '/* for (const each of all) each(); */ this.paint();',
  'formats[this.kind](this);',
  'for (const part of [() => this.paint()]) part();',
  'const { parts } = this; parts.forEach((part) => part());',
  'if (this.isConnected) return this.paint();',
];

const widgets = fc.sample(
  fc.record({
    way: fc.constantFrom(...Object.keys(WAYS)),
    callback: fc.constantFrom(...Object.keys(CALLBACKS)),
    body: fc.constantFrom(...BODIES),
    name: fc.constantFrom('f', 'go', 'tick', 'onResize', '$update'),
    global: fc.constantFrom('', 'window.', 'globalThis.'),
    type: fc.constantFrom(`'resize'`, '`resize`', 'RESIZE', 'EVENTS.resize'),
  }),
  { seed: SEED, numRuns: COUNT },
);

function codeOf(widget, index) {
  const [members, before, callback] = CALLBACKS[widget.callback](widget.name, widget.body);
  return `{
    const subscribe = makeTicker();
    customElements.define('x-${index}', class extends Card {
      ${members}
      connectedCallback() { ${before} ${WAYS[widget.way][1](callback, widget)}; }
    });
  }`;
}

const APP = `
  const RESIZE = 'resize';
  const EVENTS = { resize: RESIZE };
  const formats = { clock: (card) => card.paint() };
  const fail = (card) => { throw new Error(card.title); };
  function delay(callback) { setTimeout(() => { callback(); }, 1); }
  function makeTicker() {
    const users = [];
    const tell = () => users.forEach((user) => user());
    return (user) => { if (users.push(user) === 1) setInterval(() => { tell(); }, 5); };
  }
  class Card extends HTMLElement {
    kind = 'clock';
    parts = [() => this.paint()];
    paint() { if (this.title && !this.hasFailed) { this.hasFailed = true; fail(this); } }
  }
  ${widgets.map(codeOf).join('\n')}`;

const markupOf = (_, index) => `
  <error-boundary id="good-${index}"><x-${index}></x-${index}></error-boundary>
  <error-boundary id="bad-${index}"><x-${index} title="bad-${index}"></x-${index}></error-boundary>
  <x-${index} title="page-${index}"></x-${index}>`;

describe('ordinary widgets keep their verdicts however they are spelled,', () => {
  for (const build of Object.keys(BUILDS)) {
    it(build, async () => {
      const page = await open(widgets.map(markupOf).join(''), {
        head: LIBRARY + (await built(APP, build)),
      });
      page.run(() => dispatchEvent(new Event('resize')));
      await page.reports(COUNT * 2);
      const caught = Array.from(page.probe.caught, ({ error, info }) => [
        error.message,
        info.boundary.id,
      ]);
      expect(caught.filter(([message, id]) => message !== id)).to.eql([]);
      const isCaught = (index) => caught.some(([, id]) => id === `bad-${index}`);
      const surprises = widgets.filter(({ way }, index) => WAYS[way][0] !== isCaught(index));
      expect(surprises.map((widget) => JSON.stringify(widget))).to.eql([]);
    });
  }
});

it("a regular expression that ends in // hides none of a minified widget's code", async () => {
  const app = String.raw`customElements.define('x-0', class extends HTMLElement {
    connectedCallback() {
      this.isRemote = /^https?:\/\//.test(this.baseURI);
      this.timer = setInterval(this.paint.bind(this), 1);
    }
    paint() { clearInterval(this.timer); this.draw(); }
    draw() { if (this.title) throw new Error(this.title); }
  });`;
  const page = await open(markupOf(null, 0), { head: LIBRARY + (await built(app, 'minified')) });
  await page.reports(2);
  expect(page.caught).to.eql(['bad-0:callback']);
});

describe('a loop that one instance starts for all hides no healthy one:', () => {
  const LOOPS = {
    'a named function': 'setInterval(tickAll, 5)',
    'an arrow': 'setInterval(() => tickAll(), 5)',
    'a listener': `addEventListener('resize', () => { for (const card of all) card.paint(); }) ?? 1`,
  };
  for (const [name, loop] of Object.entries(LOOPS)) {
    it(name, async () => {
      const app = `const all = []; let timer;
        function tickAll() { for (const card of all) card.paint(); }
        customElements.define('x-0', class extends HTMLElement {
          connectedCallback() { all.push(this); timer ??= ${loop}; }
          paint() { if (this.title) throw new Error(this.title); }
        });`;
      const page = await open(markupOf(null, 0), {
        head: LIBRARY + (await built(app, 'minified')),
      });
      page.run(() => dispatchEvent(new Event('resize')));
      await until(() => page.reported.length);
      expect(page.caught).to.eql([]);
    });
  }
});
