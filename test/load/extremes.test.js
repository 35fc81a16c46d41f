import { expect } from '@open-wc/testing';
import { MANY } from '../support/matrix.js';
import { DEFAULT, open, until } from '../support/page.js';

const MESSAGE = `<error-boundary id="a"><i></i><p slot="fallback" hidden data-boundary-error="message"></p></error-boundary>
  <error-boundary id="b"><button onclick="this.textContent = 'answered'">healthy</button></error-boundary>`;

async function expectAnswer(page) {
  page.$('button').click();
  expect(page.$('button').textContent).to.equal('answered');
  expect(page.$('#b').hasError).to.equal(false);
}

describe('under load', () => {
  it(`a storm of ${MANY} errors fires as many events and renders the fallback once`, async () => {
    const page = await open(
      `<error-boundary id="a" stop-propagation><i onclick="boom()"></i></error-boundary>`,
    );
    let renders = 0;
    page.$('#a').fallbackRender = () => `render ${++renders}`;
    for (let batch = 0; batch < 10; batch++) {
      for (let count = 0; count < MANY / 10; count++) page.$('i').click();
      await page.settle();
    }
    expect([page.probe.caught.length, page.text]).to.eql([MANY, 'render 1']);
  });

  it('the innermost of 500 nested boundaries catches, and the outermost resets them all', async () => {
    const page = await open(MESSAGE);
    page.run(() => {
      let parent = document.body;
      for (let depth = 0; depth < 500; depth++) {
        parent = parent.appendChild(
          Object.assign(document.createElement('error-boundary'), { id: `n${depth}` }),
        );
      }
      parent.innerHTML = '<b onclick="boom()">deep</b>';
    });
    page.$('b').click();
    await until(() => page.text.endsWith(DEFAULT));
    // WebKit computes no styles this deep, so the text cannot tell that the content is hidden.
    expect(page.$('b').assignedSlot.hidden).to.equal(true);
    expect(page.caught).to.eql(['n499:listener']);
    page.$('#n0').showError('outer');
    page.$('#n0').reset();
    await page.shows('healthy deep');
    await expectAnswer(page);
  });

  const THROWS = {
    'a 10 MB message': [`throw new Error('x'.repeat(1e7))`, (text) => text.length === 1e7],
    'a rejection with a 10 MB message': [
      `(async () => { throw new Error('a:/*'.repeat(25e5)); })()`,
      (text) => text.length === 1e7,
    ],
    'a cyclic object': [
      `const cycle = { message: 'cycle' }; throw (cycle.cause = cycle)`,
      (text) => text === 'cycle',
    ],
    'a stack overflow': [
      `(function deeper() { deeper(); deeper(); })()`,
      (text) => /stack|recursion/.test(text),
    ],
  };
  for (const [name, [code, isRight]] of Object.entries(THROWS)) {
    it(`${name} gets its fallback, and the page still answers`, async () => {
      const page = await open(MESSAGE);
      page.$('#a').stopPropagation = true;
      page.run(
        `() => Object.assign(document.querySelector('i'), { onclick() { ${code} } }).click()`,
      );
      await until(() => page.$('p').textContent);
      expect(page.caught).to.have.length(1);
      expect(isRight(page.$('p').textContent)).to.equal(true);
      await expectAnswer(page);
    });
  }
});

describe('a boundary keeps working when it is', () => {
  const BOUNDARY = `<error-boundary id="a"><template data-boundary-content><i onclick="throw new Error('boom')">content</i></template>
    <template slot="fallback"><b data-boundary-error="message"></b></template></error-boundary><div></div>`;

  /** The page must be showing healthy content, which then fails and is reset. */
  async function expectWorking(page, boundary) {
    await page.shows('content');
    expect(page.window.getComputedStyle(boundary).display).to.equal('contents');
    boundary.querySelector('i').click();
    await page.shows('boom');
    boundary.reset();
    await page.shows('content');
  }

  async function openFailed() {
    const page = await open(BOUNDARY);
    page.$('i').click();
    await page.shows('boom');
    return [page, page.$('#a')];
  }

  it('moved, and removed while failed and put back', async () => {
    const [page, boundary] = await openFailed();
    page.$('body > div').append(boundary);
    await page.shows('boom');
    boundary.remove();
    await page.settle();
    page.$('body').append(boundary);
    await page.shows('boom');
    boundary.reset();
    await expectWorking(page, boundary);
  });

  it('cloned while failed', async () => {
    const [page, boundary] = await openFailed();
    const clone = boundary.cloneNode(true);
    boundary.replaceWith(clone);
    expect([clone.hasError, clone.hasAttribute('has-error'), clone.querySelector('b')]).to.eql([
      false,
      false,
      null,
    ]);
    await expectWorking(page, clone);
  });

  it('adopted by another document', async () => {
    const [, boundary] = await openFailed();
    const other = await open('');
    other.$('body').append(boundary);
    await other.shows('boom');
    boundary.reset();
    await expectWorking(other, boundary);
  });
});
