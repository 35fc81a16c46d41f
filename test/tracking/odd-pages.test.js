import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, until } from '../support/page.js';

const NAMES = ['matches', 'closest', 'children', 'assignedElements', 'focus', 'host', 'slot'];

describe("elements that hide the DOM's members", () => {
  const CONTENT = {
    "a custom element's properties": `<script>
      class Odd extends HTMLElement {}
      for (const name of ${JSON.stringify(NAMES)}) Object.defineProperty(Odd.prototype, name, { value: 1 });
      customElements.define('x-odd', Odd);
      </script><x-odd id="odd" onclick="boom()">Odd <button>Go</button></x-odd>`,
    "a form's fields": `<form id="odd" onclick="boom()">Odd <button type="button">Go</button>
      ${NAMES.map((name) => `<input type="hidden" name="${name}">`).join('')}</form>`,
  };
  for (const [name, content] of Object.entries(CONTENT)) {
    for (const isLate of [false, true]) {
      it(`fail and are reset like any other: ${name}, loaded ${isLate ? 'last' : 'first'}`, async () => {
        const body = `<error-boundary id="a">${content}</error-boundary>`;
        const page = await (isLate ? open(body + LIBRARY, { head: '' }) : open(body));
        page.$('button').focus();
        page.$('#odd').click();
        await page.shows(DEFAULT);
        page.$('#a').reset();
        await page.shows('Odd Go');
        expect([page.caught, page.reported]).to.eql([['a:listener'], ['boom']]);
      });
    }
  }
});

describe('a listener on the document under a legacy name', () => {
  it('still hears its event', async () => {
    const page = await open(`<p style="transition: opacity 1ms">Text</p><script>
      heard = [];
      document.addEventListener('webkitTransitionEnd', () => heard.push('legacy'));
      addEventListener('transitionend', () => heard.push('modern'));
      </script>`);
    page.$('p').getClientRects();
    page.$('p').style.opacity = 0;
    await until(() => page.window.heard.includes('modern'));
    expect([...page.window.heard]).to.eql(['legacy', 'modern']);
  });
});
