import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script, until } from '../support/page.js';

const ALONE = `${script('/bundle/element-only.js')}<script>ErrorBoundary.ErrorBoundaryElement.define()</script>`;
const BUILDS = { 'with tracking': LIBRARY, 'without tracking': ALONE };

for (const [name, head] of Object.entries(BUILDS)) {
  describe(`run(task, { signal }), ${name}`, () => {
    const openPage = () =>
      open(
        `<error-boundary id="all" catch-all><error-boundary id="b">Fine</error-boundary></error-boundary>
        <script>const ending = new AbortController(), { signal } = ending, runs = [];</script>`,
        { head },
      );

    it('aborts the task’s own signal with the same reason, and reports nothing of that', async () => {
      const page = await openPage();
      await page.run(`async () => {
        b.run((own) => (runs.push(own.signal), fetch('/', own)), { signal });
        ending.abort('gone');
        await fetch('/');
      }`);
      await page.reports(0);
      expect(page.run('() => runs[0].reason')).to.equal('gone');
      expect(page.caught).to.eql([]);
    });

    it('retries the task until the signal is aborted, and then no more', async () => {
      const page = await openPage();
      page.run(`() => b.run(() => (runs.push(1), boom()), { signal })`);
      await page.shows(DEFAULT);
      page.$('#b').reset();
      await page.reports(2);
      page.run('() => (ending.abort(), b.reset())');
      await page.shows('Fine');
      page.run(`() => b.run(() => runs.push(1), { signal })`);
      expect(page.run('() => runs.length')).to.equal(2);
    });

    for (const leaves of [false, true]) {
      it(`lets no later error fail a boundary${leaves ? ', once its own has left' : ''}`, async () => {
        const page = await openPage();
        page.run(`() => {
          b.run(async () => {
            setTimeout(() => boom('timer'));
            Promise.resolve().then(() => boom('then'));
            await null;
            boom('task');
          }, { signal });
          ending.abort();
          if (${leaves}) b.remove();
        }`);
        await page.reports(3);
        expect(page.caught).to.eql([]);
      });
    }

    it('leaves another task of that boundary alone', async () => {
      const page = await openPage();
      page.run(`() => {
        b.run(() => {}, { signal });
        b.run(async () => (await null, boom()));
        ending.abort();
      }`);
      await until(() => page.caught.length);
      expect(page.caught).to.eql(['b:promise']);
    });

    it('reports what is no signal, and does not run the task', async () => {
      const page = await openPage();
      page.run(`() => {
        for (const options of [signal, { signal: ending }, 5]) b.run(() => runs.push(1), options);
      }`);
      await page.reports(3);
      expect(page.reported.map((text) => text.split('takes ')[1])).to.eql([
        '{ signal } as its options, and was given AbortSignal.',
        'an AbortSignal as its signal, and was given AbortController.',
        '{ signal } as its options, and was given number.',
      ]);
      expect(page.run('() => runs.length')).to.equal(0);
    });
  });
}
