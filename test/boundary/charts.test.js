import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script, until } from '../support/page.js';

const CHARTS = script('/bundle/charts.jsx');
const FILLS = { maintainAspectRatio: false };

const box = (display, content) =>
  `<div id="box" style="display: ${display}; position: relative; width: 600px; height: 400px">${content}</div>`;

async function expectSize(page, ...expected) {
  const size = () => [page.$('canvas')?.offsetWidth, page.$('canvas')?.offsetHeight];
  await until(() => `${size()}` === `${expected}`).catch(() => {});
  expect(size()).to.eql(expected);
}

async function expectToFollow(page) {
  for (const [width, height] of [
    [600, 400],
    [300, 200],
    [700, 450],
  ]) {
    Object.assign(page.$('#box').style, { width: `${width}px`, height: `${height}px` });
    await expectSize(page, width, height);
  }
}

async function failAndRetry(page) {
  const boundary = page.$('error-boundary');
  boundary.showError(new Error('why'));
  await page.shows(DEFAULT);
  boundary.reset();
  await page.shows('');
}

describe('a Chart.js canvas directly in a boundary', () => {
  for (const display of ['block', 'flex', 'grid']) {
    it(`follows a ${display} box, also after Try again`, async () => {
      const content =
        '<error-boundary><error-boundary><canvas></canvas></error-boundary></error-boundary>';
      const page = await open(box(display, content), { head: CHARTS });
      page.window.draw(page.$('canvas'), FILLS);
      await expectToFollow(page);
      await failAndRetry(page);
      await expectToFollow(page);
    });

    it(`follows a ${display} box as react-chartjs-2's Bar, also after Try again`, async () => {
      const page = await open(box(display, ''), { head: CHARTS });
      page.window.renderBar(page.$('#box'), FILLS);
      await expectToFollow(page);
      await failAndRetry(page);
      await expectToFollow(page);
    });

    it(`follows a ${display} box if it was drawn before the library loaded`, async () => {
      const page = await open(
        `${box(display, '<error-boundary><canvas id="canvas"></canvas></error-boundary>')}
        <script>new Chart(canvas, { type: 'bar', options: ${JSON.stringify(FILLS)} })</script>${LIBRARY}`,
        { head: script('/test/node_modules/chart.js/dist/chart.umd.js') },
      );
      await expectToFollow(page);
    });
  }

  it('has its size at once, and leaves its siblings grid items', async () => {
    const content =
      '<error-boundary><canvas></canvas><p style="order: -1">Title</p></error-boundary>';
    const page = await open(box('grid', content), { head: CHARTS });
    const chart = page.window.draw(page.$('canvas'));
    expect([chart.width, chart.height]).to.eql([600, 300]);
    await page.settle();
    expect(page.$('p').offsetTop).to.be.below(page.$('canvas').offsetTop);
    expect('host' in page.$('error-boundary')).to.equal(false);
  });

  it('fits a boundary that the page has given a box', async () => {
    const content =
      '<error-boundary style="display: block; width: 200px"><canvas></canvas></error-boundary>';
    const page = await open(box('block', content), { head: CHARTS });
    page.window.draw(page.$('canvas'));
    await expectSize(page, 200, 100);
  });

  it('changes nothing for a plain canvas', async () => {
    const page = await open(
      box('grid', '<error-boundary><canvas></canvas></error-boundary>') + LIBRARY,
      { head: '' },
    );
    const boundary = page.$('error-boundary');
    expect([`${boundary}`, page.window.getComputedStyle(boundary).display]).to.eql([
      '[object HTMLElement]',
      'contents',
    ]);
  });
});
