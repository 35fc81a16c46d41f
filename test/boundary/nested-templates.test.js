import { expect } from '@open-wc/testing';
import { DEFAULT, open } from '../support/page.js';

describe("a healthy boundary keeps its template's content", () => {
  const INNER = `<error-boundary id="b"><template data-boundary-content><p>built</p></template></error-boundary>`;

  it('when the boundary around it is disconnected and reset', async () => {
    const page = await open(
      `<error-boundary id="a" failed-content="disconnect">${INNER}</error-boundary>`,
    );
    const content = page.$('p');
    page.$('#a').showError('boom');
    await page.shows(DEFAULT);
    page.$('#a').reset();
    await page.settle();
    expect([page.text, content.isConnected]).to.eql(['built', true]);
  });

  it('when it is reset out of the document', async () => {
    const page = await open(INNER);
    const boundary = page.$('#b');
    boundary.remove();
    boundary.reset();
    page.$('body').append(boundary);
    await page.settle();
    expect(page.text).to.equal('built');
  });
});
