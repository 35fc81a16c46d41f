import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, LIT, open, script } from '../support/page.js';

async function openPage(inside = '', head = LIBRARY + LIT) {
  const page = await open(
    `<error-boundary id="outer"><error-boundary id="b">Fine${inside}</error-boundary></error-boundary>
    <script>const set = ErrorBoundary.setDefaultFallback; b.showError(new Error('why'));</script>`,
    { head },
  );
  return page;
}

describe('setDefaultFallback', () => {
  it('changes a fallback that is on show, and the last call wins', async () => {
    const page = await openPage();
    page.run(`() => set({ message: '<b>Kaputt</b>', retry: 'Noch einmal' })`);
    await page.shows('<b>Kaputt</b> Noch einmal');
    page.run(`() => set({ retry: 'Nochmal' })`);
    await page.shows('Something went wrong. Nochmal');
    page.run(`() => set(({ error, retryCount, reset }) =>
      Lit.html\`<button @click=\${reset}>\${error.message} \${retryCount}</button>\`)`);
    await page.shows('why 0');
    page.$('button').click();
    await page.shows('Fine');
    page.$('#b').showError(new Error('again'));
    await page.shows('again 1');
    page.run(`() => set(null)`);
    await page.shows(DEFAULT);
  });

  it('comes after a boundary’s own slots and fallback, unless that throws', async () => {
    const page = await openPage('<i slot="message">Mine</i>');
    page.run(`() => set({ message: 'Kaputt', retry: 'Nochmal' })`);
    await page.shows('Mine Nochmal');
    page.run(
      `() => (set(() => 'House'), b.insertAdjacentHTML('beforeend', '<p slot="fallback">Own</p>'))`,
    );
    await page.shows('Own');
    page.run(`() => ((outer.shouldCatch = () => false), (b.fallbackRender = () => boom()))`);
    await page.shows('House');
  });

  for (const [name, render] of Object.entries({
    'the function throws': `() => boom('house')`,
    'its element throws': `() => document.createElement('x-broken')`,
  })) {
    it(`reports it, shows ours and fails no outer boundary if ${name}`, async () => {
      const page = await openPage();
      page.run(`() => {
        customElements.define('x-broken', class extends HTMLElement { connectedCallback() { boom('house'); } });
        set(${render});
      }`);
      await page.reports(1);
      await page.shows(DEFAULT);
      expect([page.reported, page.caught]).to.eql([['house'], ['b:manual']]);
    });
  }

  it('reaches a boundary that was out of the page, and is shared by copies', async () => {
    const page = await openPage('', LIBRARY + script('/bundle/element-only.js'));
    const boundary = page.$('#b');
    await page.shows(DEFAULT);
    page.run(`() => set(() => 'One')`);
    await page.shows('One');
    boundary.remove();
    page.run(`() => set(() => 'Two')`);
    await page.settle();
    page.$('body').append(boundary);
    await page.shows('Two');
  });

  it('throws a TypeError for anything else, and keeps what was set', async () => {
    const page = await openPage();
    page.run(`() => set({ message: 'Kaputt' })`);
    for (const bad of [
      'undefined',
      '"text"',
      '5',
      '[]',
      '{}',
      '{ message: 5 }',
      '{ mesage: "x" }',
      'Lit.html`x`',
      'document.body',
    ])
      expect(() => page.run(`() => set(${bad})`), bad)
        .to.throw('setDefaultFallback() takes')
        .with.property('name', 'TypeError');
    await page.shows('Kaputt Try again');
  });
});
