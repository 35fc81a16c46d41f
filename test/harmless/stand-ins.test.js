import { expect } from '@open-wc/testing';
import { LIT, script } from '../support/page.js';
import { expectSame, expectStillCatches, inline } from './compare.js';

const STAND_INS = {
  'the scoped registry polyfill': script(
    '/test/node_modules/@webcomponents/scoped-custom-element-registry/scoped-custom-element-registry.min.js',
  ),
  'a shim for classes that were compiled to ES5': inline(`{
    const Native = HTMLElement;
    window.HTMLElement = function () { return Reflect.construct(Native, [], this.constructor); };
    HTMLElement.prototype = Native.prototype;
    HTMLElement.prototype.constructor = HTMLElement;
    Object.setPrototypeOf(HTMLElement, Native);
  }`),
};

const BUNDLE = script('/bundle/main-entry.js');

/** The page's head for a stand-in and the library's tag. A bundle brings the page's Lit with it. */
const ORDERS = {
  'the library, it, Lit': { head: (it) => (tag) => tag + it + LIT },
  'the library, Lit, it': { head: (it) => (tag) => tag + LIT + it },
  'Lit, the library, it': { head: (it) => (tag) => LIT + tag + it },
  'it, the library, Lit': { head: (it) => (tag) => it + tag + LIT },
  'it, Lit, the library': { head: (it) => (tag) => it + LIT + tag },
  'Lit, it, the library': { head: (it) => (tag) => LIT + it + tag },
  'a bundle of both, it': { library: BUNDLE, head: (it) => (tag) => (tag || LIT) + it },
  'it, a bundle of both': { library: BUNDLE, head: (it) => (tag) => it + (tag || LIT) },
};

async function defineElements(log, host) {
  class Plain extends HTMLElement {
    static observedAttributes = ['title'];
    attributeChangedCallback(name, old, value) {
      log(name, value);
    }
    connectedCallback() {
      if (this.title === 'bad') boom('connected');
    }
  }
  class Card extends window.Lit.LitElement {
    render() {
      return this.title === 'bad' ? boom('render') : 'Card';
    }
  }
  for (const [tag, Class] of [
    [`plain-${host.id}`, Plain],
    [`card-${host.id}`, Card],
  ]) {
    host.innerHTML = `<${tag} title="upgraded"></${tag}>`;
    customElements.define(tag, Class);
    host.append(document.createElement(tag), new Class());
    host.insertAdjacentHTML('beforeend', `<${tag} title="bad"></${tag}>`);
    await window.nextTask();
    for (const element of host.children) {
      log(
        element instanceof Class,
        element instanceof HTMLElement,
        element.shadowRoot?.textContent,
      );
    }
    await window.nextTask();
  }
}

for (const [name, standIn] of Object.entries(STAND_INS)) {
  describe(`with ${name}, elements work as without the library and are caught, in the order`, () => {
    for (const [order, { library, head }] of Object.entries(ORDERS)) {
      it(order, async () => {
        const page = await expectSame(defineElements, { library, head: head(standIn), errors: 4 });
        expect(page.caught).to.eql(['a:lifecycle', 'a:render']);
        page.window.child.replaceChildren();
        await expectStillCatches(page);
      });
    }
  });
}
