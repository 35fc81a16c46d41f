import { expect } from '@open-wc/testing';
import { open, script, until } from '../support/page.js';

const ALPINE = script('/test/node_modules/alpinejs/dist/cdn.min.js');

/** Directives that fail once the store's `who` is their element's title, or on a click. */
const DIRECTIVES = {
  'a handler': `@click="boom($el.title)"`,
  'an async handler': `@click="await $nextTick(); boom($el.title)"`,
  'a handler on the window': `@who.window="$event.detail === $el.title && boom($el.title)"`,
  'a binding': `x-text="$store.who === $el.title ? boom($el.title) : ''"`,
  'an effect': `x-effect="$store.who === $el.title && boom($el.title)"`,
};

/** Alpine itself stands in the first boundary, and a button there sets off every failure. */
const openWith = (directive) =>
  open(`
    <script>document.addEventListener('alpine:init', () => Alpine.store('who', 'nobody'))</script>
    <error-boundary id="first">
      ${ALPINE}
      <button onclick="Alpine.store('who', this.value);
        dispatchEvent(new CustomEvent('who', { detail: this.value, bubbles: true }));
        document.querySelector('[title=' + this.value + ']').click()"></button>
    </error-boundary>
    <error-boundary id="a"><p title="a" x-data ${directive}></p></error-boundary>
    <error-boundary id="b"><p title="b" x-data ${directive}></p></error-boundary>
    <p title="page" x-data ${directive}></p>`);

describe('with Alpine', () => {
  for (const [name, directive] of Object.entries(DIRECTIVES)) {
    it(`${name} fails its own boundary, and neither a neighbour nor what set it off`, async () => {
      const page = await openWith(directive);
      await until(() => page.$('[title=page]')._x_dataStack);
      for (const [turn, who] of ['page', 'b', 'a'].entries()) {
        Object.assign(page.$('button'), { value: who }).click();
        await page.reports(turn + 1);
      }
      expect(page.reported).to.eql(['page', 'b', 'a']);
      expect(page.caught).to.eql(['b:callback', 'a:callback']);
      expect(page.probe.caught[0].info.element).to.equal(page.$('[title=b]'));
    });
  }

  it('a failure at the start is not blamed on the boundary that holds its script', async () => {
    const page = await openWith(`x-init="$el.title !== 'a' && boom($el.title)"`);
    await page.reports(2);
    expect(page.caught).to.eql(['b:callback']);
  });

  it("a component that a neighbour's handler starts fails its own boundary", async () => {
    const page = await open(`${ALPINE}
      <error-boundary id="a"><button onclick="show()"></button></error-boundary>
      <error-boundary id="b"></error-boundary>
      <script>
        function show() {
          b.innerHTML = '<p x-data x-init="boom()"></p>';
          Alpine.initTree(b.firstChild);
        }
      </script>`);
    page.$('button').click();
    await page.reports(1);
    expect(page.caught).to.eql(['b:callback']);
  });

  it("another's error that merely mentions an element blames nobody", async () => {
    const page = await open(`<error-boundary><p></p></error-boundary><script>
      const el = document.querySelector('p');
      Promise.reject(Object.assign(new Error('passed on'), { el, expression: 'x' }));
      throw Object.assign(new Error('invalid'), { el });
    </script>`);
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });
});
