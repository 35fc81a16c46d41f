import { expect } from '@open-wc/testing';
import { DEFAULT, open, until } from '../support/page.js';

/** Every member that `object` inherits. Markup can hide each of them. */
function membersOf(object) {
  const names = [];
  while ((object = Object.getPrototypeOf(object)))
    names.push(...Object.getOwnPropertyNames(object));
  return [...new Set(names)];
}

const FIELDS = membersOf(document.createElement('form'))
  .map((name) => `<input type="hidden" name="${name}">`)
  .join('');
const IMAGES = membersOf(document)
  .map((name) => `<img name="${name}" hidden>`)
  .join('');

const form = (content, attributes = '') => `<form ${attributes}>${FIELDS}${content}</form>`;
const AGAIN = '<button data-boundary-reset>again</button>';

/** Each gives the boundary's fallback. */
const FALLBACKS = {
  default: '',
  slotted: form(`<b data-boundary-error></b>${AGAIN}`, 'slot="fallback"'),
  'slotted, with no control': form('sorry', 'slot="fallback"'),
  template: `<template slot="fallback">${form(`<b data-boundary-error></b>${AGAIN}`)}</template>`,
};

/** `innerText` is what is on show in the light DOM, and reads no member of a form or the document. */
const SHOWN = { default: '', 'slotted, with no control': 'sorry' };

describe("where forms' fields and images are named after every member of the DOM", () => {
  const CARD = `<script>customElements.define('x-card', class extends HTMLElement {
    connectedCallback() { if (window.broken) ErrorBoundary.showBoundary(this, 'boom'); }
  })</script>`;

  for (const value of ['hide', 'keep', 'disconnect']) {
    for (const [kind, fallback] of Object.entries(FALLBACKS)) {
      it(`a boundary fails, moves the focus and is reset: ${value}, ${kind}`, async () => {
        const page = await open(`${CARD}<main></main><aside></aside>`);
        const [main, aside] = [page.$('main'), page.$('aside')];
        aside.innerHTML = IMAGES;
        main.innerHTML = `<error-boundary failed-content="${value}">
          <template data-boundary-content>${form('built')}</template>
          ${form('<input id="field"><x-card></x-card>plain')}${fallback}</error-boundary>`;
        const boundary = main.firstChild;
        const [field, card] = ['#field', 'x-card'].map((name) => main.querySelector(name));
        const shown = () => main.innerText.replace(/\s+/g, '');
        const focused = () =>
          Reflect.get(page.window.Document.prototype, 'activeElement', page.window.document);
        expect(shown()).to.equal('builtplain');

        field.focus();
        page.window.broken = true;
        card.nextSibling.before(card);
        await page.settle();
        expect(shown()).to.equal(
          (value === 'keep' ? 'builtplain' : '') + (SHOWN[kind] ?? 'boomagain'),
        );
        expect(focused() === field).to.equal(value === 'keep');
        expect(boundary.contains(focused())).to.equal(true);

        page.window.broken = false;
        const button = main.querySelector('button') ?? boundary.shadowRoot.querySelector('button');
        if (button) button.click();
        else boundary.reset();
        await page.settle();
        expect([shown(), focused() === field]).to.eql(['builtplain', true]);
        expect([page.caught.length, page.reported]).to.eql([1, []]);
      });
    }
  }

  it('text, nodes and elements are shown as fallbacks', async () => {
    const page = await open(`<main><error-boundary id="a"></error-boundary></main><aside></aside>
      <script>customElements.define('x-notice', class extends HTMLElement {
        connectedCallback() { this.textContent = 'element'; }
      })</script>`);
    const [main, boundary] = [page.$('main'), page.$('#a')];
    const node = Object.assign(page.window.document.createElement('p'), { textContent: 'node' });
    page.$('aside').innerHTML = IMAGES;
    boundary.fallbackElement = 'x-notice';
    boundary.showError('boom');
    await until(() => main.innerText === 'element');
    for (const [result, text] of [
      [node, 'node'],
      ['text', 'text'],
    ]) {
      boundary.fallbackRender = () => result;
      await until(() => main.innerText.trim() === text);
    }
    expect([...page.probe.logged]).to.eql(['boom']);
  });

  it('a boundary works that the parser reaches after them', async () => {
    const page = await open(
      `<aside id="named">${IMAGES}</aside><error-boundary id="a"><template data-boundary-content>built</template>
      <script>a.showError('boom')</script></error-boundary>`,
    );
    await page.settle();
    page.window.named.remove();
    await page.shows(DEFAULT);
    page.$('#a').reset();
    await page.shows('built');
    expect(page.reported).to.eql([]);
  });
});
