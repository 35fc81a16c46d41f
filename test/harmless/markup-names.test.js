import { shareOf } from '../support/matrix.js';
import { LIBRARY } from '../support/page.js';
import { expectSame, expectStillCatches, inline, MODULE } from './compare.js';

// A tree walk that reads a field named `parentNode` never ends, so a failure here may hang the tab.

function membersOf({ prototype }) {
  const names = [];
  for (let holder = prototype; holder; holder = Object.getPrototypeOf(holder)) {
    names.push(...Object.getOwnPropertyNames(holder));
  }
  return [...new Set(names)].filter((name) => /^[a-z]/.test(name));
}

/** What the library or a framework may look for on any node, though the DOM has it only on some. */
const OTHERS =
  'host window defaultView document then handleEvent hasError updateComplete enableUpdating assignedElements'.split(
    ' ',
  );
/** Lit calls these on the document to render, so no Lit element works where markup hides them. */
const CALLED_BY_LIT =
  'createComment createElement createTextNode createTreeWalker importNode'.split(' ');

const tags = (names, tag) => names.map(tag).join('');
const form = (names) =>
  `<form onclick="log('form')">${tags(names, (name) => `<select name="${name}"></select>`)}
    <button type="button" onclick="log('button')"></button></form>`;

/** Uses no member of a form or of the document, since the markup may hide any. */
async function useThePage(log, host) {
  const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
  const button = host.querySelector('button');
  for (const target of [button, button.parentNode, document, window]) {
    const listener = () => {
      setTimeout(() => boom('timer'));
      (async () => boom(await Promise.resolve('await')))();
      boom('listener');
    };
    addEventListener.call(target, 'click', listener);
    button.click();
    removeEventListener.call(target, 'click', listener);
    log(dispatchEvent.call(target, new Event('ping', { bubbles: true })));
  }
  customElements.define(
    `x-${host.id}`,
    class extends HTMLElement {
      connectedCallback() {
        boom('connected');
      }
    },
  );
  button.insertAdjacentHTML('afterend', `<x-${host.id}></x-${host.id}>`);
  await window.nextTask();
  // A reset would connect it again.
  button.nextElementSibling.remove();
}
const ERRORS = 26;

const BUTTON = form([]);
const ON_DOCUMENT = [...membersOf(Document), ...OTHERS].filter((name) => name !== 'location');
const HARMLESS_TO_LIT = ON_DOCUMENT.filter((name) => !CALLED_BY_LIT.includes(name));
// Added by a script, so that the names are there before a library in the head loads.
const early = (html) =>
  inline(`document.head.insertAdjacentHTML('beforeend', ${JSON.stringify(html)})`);
const images = (names) => tags(names, (name) => `<img name="${name}" alt="">`);

const PAGES = {
  'a field named parentNode': { body: form(['parentNode']) },
  'fields named as the members that walk a tree': {
    body: form(
      'parentElement assignedSlot host firstChild nextSibling children shadowRoot'.split(' '),
    ),
  },
  'a field named as each member of a form': {
    body: form([...membersOf(HTMLFormElement), ...OTHERS]),
  },
  'an image named host': { names: images(['host']) },
  'an image named parentNode': { names: images(['parentNode']) },
  'an image named as each member of the document': { names: images(HARMLESS_TO_LIT) },
  'a form named as each member of the document': {
    names: tags(HARMLESS_TO_LIT, (name) => `<form name="${name}"></form>`),
  },
  'an object with each member of the document as its id': {
    names: tags(HARMLESS_TO_LIT, (name) => `<object id="${name}"></object>`),
  },
  'ids that land on the window': {
    names: tags(
      [
        ...membersOf(Element),
        ...OTHERS,
        ...'Zone jQuery Sentry Vue process requestIdleCallback'.split(' '),
      ],
      (name) => `<p id="${name}"></p>`,
    ),
  },
};

const LOADS = {
  'after the classic script': [LIBRARY, false],
  'before the main entry as a module': [MODULE, true],
};

for (const [when, [library, isMarkupFirst]] of Object.entries(LOADS)) {
  describe(`a page works as without the library, with markup ${when} that has`, () => {
    const headWith = (names) => (tag) => (isMarkupFirst ? early(names) + tag : tag + early(names));

    const pages = shareOf(Object.entries(PAGES), when, Object.keys(LOADS));
    for (const [name, { body = BUTTON, names = '' }] of pages) {
      it(name, async () => {
        const page = await expectSame(useThePage, {
          library,
          body,
          head: headWith(names),
          errors: ERRORS,
        });
        const button = page.window.child.querySelector('button');
        for (const target of [button, button.parentNode]) await expectStillCatches(page, target);
      });
    }

    it('images named as the members that Lit calls, and no boundary', () =>
      expectSame(useThePage, {
        library,
        body: BUTTON,
        head: headWith(images(CALLED_BY_LIT)),
        errors: ERRORS,
        hasBoundary: false,
        mayFailToLoad: isMarkupFirst,
      }));
  });
}
