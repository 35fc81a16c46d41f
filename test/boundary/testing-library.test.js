import { expect } from '@open-wc/testing';
import { LIBRARY, open, script } from '../support/page.js';

describe('Testing Library in a browser', () => {
  it("finds the fallback's button by its role, and not that of the hidden content", async () => {
    const page = await open(
      `<error-boundary><p style="display: flex"><button onclick="boom()">Save</button></p>
        <button slot="fallback">Again</button></error-boundary>`,
      { head: LIBRARY + script('/bundle/testing-library.js') },
    );
    page.$('button').click();
    await page.shows('Again');
    expect(page.window.TestingLibrary.getByRole(page.$('body'), 'button').textContent).to.equal(
      'Again',
    );
  });
});
