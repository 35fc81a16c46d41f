import { expect } from '@open-wc/testing';
import { until } from '../support/page.js';

/*
 * For the tests of typed text. In a page, `request(name)` stands for a call to a server.
 * It notes its name in `requests`, and its `fetch` rejects while `isBlocked` is set.
 */

export function addRequests(page) {
  page.run(() => {
    window.requests = [];
    window.isBlocked = false;
    window.request = (name) => {
      window.requests.push(name);
      // No browser can decode this URL, so `fetch` rejects as it does for an ad blocker.
      return fetch(window.isBlocked ? 'data:;base64,%' : 'data:,ok');
    };
    for (const mode of ['open', 'closed']) {
      customElements.define(
        `${mode}-field`,
        class extends HTMLElement {
          field = this.attachShadow({ mode }).appendChild(document.createElement('textarea'));
        },
      );
    }
  });
}

const fieldOf = (page) => page.$('#field')?.field ?? page.$('#field');

export const textOf = (page) => fieldOf(page)?.value ?? fieldOf(page)?.textContent;

/** Types as the keyboard does, with the browser's own events. */
export function type(page, text) {
  fieldOf(page).focus();
  expect(page.window.document.execCommand('insertText', false, text)).to.equal(true);
}

/** Waits for the fallback of boundary "a", lifts the block and presses Try again. */
export async function tryAgain(page) {
  await until(() => page.$('#reset-a'));
  await page.settle();
  page.window.isBlocked = false;
  page.window.requests.length = 0;
  page.$('#reset-a').click();
  await until(() => !page.$('#reset-a'));
}

export async function expectRequests(page, names) {
  await until(() => page.window.requests.length >= names.length);
  await page.settle();
  expect([...page.window.requests]).to.eql(names);
  expect(page.$('#reset-a')).to.equal(null);
}

export function expectText(page, text) {
  expect(textOf(page)).to.equal(text);
  expect(fieldOf(page).getClientRects()).to.have.length(1);
}
