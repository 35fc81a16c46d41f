import { expect } from '@open-wc/testing';
import { open } from '../support/page.js';

/** A click on the button runs `code` in an async function, with a controller `c`. */
async function clickOn(code, reports = 1) {
  const page = await open(
    `<error-boundary catch-all id="all"><error-boundary id="b"><button id="go"></button></error-boundary></error-boundary>
    <script>
      const c = new AbortController(), { signal } = c;
      const load = () => fetch('/', { signal });
      go.onclick = async () => { ${code} };
      go.click();
    </script>`,
  );
  await page.reports(reports);
  return page;
}

const CANCELLED = {
  'a request': `const request = load(); c.abort(REASON); await request;`,
  'a request that starts late': `c.abort(REASON); await new Promise((done) => setTimeout(done, 20)); await load();`,
  'throwIfAborted()': `c.abort(REASON); await null; signal.throwIfAborted();`,
  'a task’s own request': `b.run(load); c.abort(REASON);`,
  'a request with a slow finally': `const request = load(); c.abort(REASON);
    try { await request; } finally { await new Promise((done) => setTimeout(done, 20)); }`,
};

describe('an abort with a reason of its own', () => {
  for (const [name, code] of Object.entries(CANCELLED)) {
    for (const reason of [`'superseded'`, `new Error('superseded')`]) {
      it(`is noise for ${name}: ${reason}`, async () => {
        const page = await clickOn(code.replace('REASON', reason));
        // WebKit rejects a request that is under way with an AbortError, whatever the reason.
        expect(page.reported[0]).to.be.oneOf(['superseded', 'Fetch is aborted']);
        expect(page.caught).to.eql([]);
      });
    }
  }

  it('is noise for each request of one signal', async () => {
    const page = await clickOn(`load(); load(); load(); c.abort('superseded');`, 3);
    expect(page.caught).to.eql([]);
  });

  for (const reason of [
    `new DOMException('Too slow', 'TimeoutError')`,
    `'timeout'`,
    `new Error('Timed out')`,
    `new TypeError('bug')`,
  ]) {
    it(`is a failure for ${reason}`, async () => {
      const page = await clickOn(`c.abort(${reason}); await load();`);
      expect(page.caught).to.eql(['b:promise']);
    });
  }

  it('does not excuse a throw of an equal string or Error', async () => {
    for (const [reason, thrown] of [
      [`'no'`, `'no'`],
      [`new Error('no')`, `new Error('no')`],
    ]) {
      const page = await clickOn(`c.abort(${reason}); setTimeout(() => { throw ${thrown}; });`);
      expect(page.caught).to.eql(['b:callback']);
    }
  });

  it('does not excuse a later rejection with an equal string', async () => {
    const page = await clickOn(`c.abort('superseded'); signal.throwIfAborted();`);
    page.run(`() => b.run(() => Promise.reject('superseded'))`);
    await page.reports(2);
    expect(page.caught).to.eql(['b:promise']);
  });
});
