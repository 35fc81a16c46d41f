import { expect } from '@open-wc/testing';
import { open, script, serve, until } from '../support/page.js';

const manual = await (await fetch('/docs/migration.md')).text();
const rows = manual
  .split('\n')
  .filter((line) => /^\| an? /.test(line))
  .map((line) => line.split(/\s*\|\s*/).slice(1, -1));

describe("the manual's table of what now shows a fallback", () => {
  it('has eight kinds of failure', () => {
    expect(rows).to.have.length(8);
  });

  for (const [kind, ours, react, vue] of rows) {
    const claims = {
      'our React adapter': ours,
      'our Vue adapter': ours,
      'react-error-boundary': react,
      'vue-error-boundary': vue,
    };
    for (const [boundary, claim] of Object.entries(claims)) {
      const isCaught = claim.startsWith('yes');
      it(`${boundary} ${isCaught ? 'catches' : 'misses'} ${kind}`, async () => {
        const page = await open('<div id="app"></div>', { head: script('/bundle/peers.js') });
        page.window.widgetUrl = await serve('widget.js', 'boom()');
        page.window.mount(boundary, kind);
        await until(() => page.text || page.reported.length);
        page.$('button')?.click();
        if (isCaught) return page.shows('Failed');
        await page.reports(1);
        expect(page.text).not.to.equal('Failed');
      });
    }
  }
});
