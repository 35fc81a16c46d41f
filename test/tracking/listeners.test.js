import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open } from '../support/page.js';

const TWO = `<error-boundary id="a"><div id="child"></div></error-boundary>
  <error-boundary id="b">healthy</error-boundary><div id="outside"></div>`;

/** Each builds something in `host` and makes a listener on it throw. */
const LISTENERS = {
  'a function': `host.addEventListener('click', () => boom()); host.click()`,
  'a handleEvent object': `host.addEventListener('click', { handleEvent: () => boom() }); host.click()`,
  'a custom event': `host.addEventListener('ping', () => boom()); host.dispatchEvent(new Event('ping'))`,
  'a call of reportError': `host.onclick = () => reportError(new Error('boom')); host.click()`,
  'an on* property': `host.onclick = () => boom(); host.click()`,
  'an on* attribute': `host.innerHTML = '<i onclick="boom()"></i>'; host.firstChild.click()`,
  'an on* attribute that does not parse': `host.innerHTML = '<i onclick="{"></i>'; host.firstChild.click()`,
  'an SVG attribute': `host.innerHTML = '<svg onclick="boom()"></svg>'; host.firstChild.dispatchEvent(new MouseEvent('click'))`,
  'an onerror attribute': `host.innerHTML = '<img src="/served/none" onerror="boom()">'`,
  'a listener that changes state first': `host.onclick = () => { queueMicrotask(() => {}); Promise.resolve().then(() => {}); boom(); }; host.click()`,
  'a listener that removes its element': `const i = host.appendChild(document.createElement('i')); i.onclick = () => { i.remove(); boom(); }; i.click()`,
  "a listener that removes its element's parent": `host.innerHTML = '<p><i onclick="this.parentNode.remove(); boom()"></i></p>'; host.querySelector('i').click()`,
};
for (const mode of ['open', 'closed']) {
  const root = `const root = host.attachShadow({ mode: '${mode}' });`;
  Object.assign(LISTENERS, {
    [`a listener on a ${mode} root`]: `${root} root.innerHTML = '<i></i>'; root.addEventListener('click', () => boom()); root.firstChild.click()`,
    [`an attribute in a ${mode} root`]: `${root} root.innerHTML = '<i onclick="boom()"></i>'; root.firstChild.click()`,
    [`an onchange attribute in a ${mode} root`]: `${root} root.innerHTML = '<input type="checkbox" onchange="boom()">'; root.firstChild.click()`,
    [`an onerror attribute in a ${mode} root`]: `${root} root.innerHTML = '<img src="/served/none" onerror="boom()">'`,
  });
}

describe('a listener', () => {
  for (const [name, code] of Object.entries(LISTENERS)) {
    it(`is caught inside and spared outside: ${name}`, async () => {
      const page = await open(TWO);
      page.run(`(host) => { ${code} }`, page.$('#outside'));
      await page.reports(1);
      expect(page.caught).to.eql([]);
      page.run(`(host) => { ${code} }`, page.$('#child'));
      await page.reports(2);
      expect(page.caught).to.eql(['a:listener']);
      expect(page.text).to.equal(`${DEFAULT} healthy`);
    });
  }

  for (const mode of ['open', 'closed']) {
    it(`passes ownership on from an attribute in a ${mode} root`, async () => {
      const page = await open(TWO);
      page.run((mode) => {
        const root = window.child.attachShadow({ mode });
        root.innerHTML = '<i onclick="setTimeout(boom); return Promise.resolve().then(boom)"></i>';
        root.firstChild.click();
      }, mode);
      await page.reports(2);
      expect(page.caught).to.have.members(['a:promise', 'a:callback']);
    });
  }

  it('is caught on real input, also when it queued microtasks before it threw', async () => {
    const page = await open(`<error-boundary id="a">
      <button onclick="queueMicrotask(() => {}); Promise.resolve().then(() => other.click()); boom()">go</button>
      </error-boundary><i id="other" onclick=""></i>`);
    await page.click(page.$('button'));
    await page.reports(1);
    expect(page.caught).to.eql(['a:listener']);
  });

  it("keeps the error's own file and line", async () => {
    const page = await open(`<error-boundary id="a"><button></button></error-boundary><script>
      document.querySelector('button').onclick = () => {
        throw new Error('boom');
      };</script>`);
    page.$('button').click();
    expect(page.caught).to.eql(['a:listener']);
    expect(page.probe.reported[0]).to.include({ filename: page.window.location.href, lineno: 3 });
  });

  for (const target of ['document', 'window', 'document.body', 'a']) {
    it(`on ${target} is not blamed on the boundary where the event began`, async () => {
      const page = await open(
        `${TWO}<script>${target}.addEventListener('click', () => boom())</script>`,
      );
      page.$('#child').click();
      await page.reports(1);
      expect(page.caught).to.eql([]);
    });
  }

  it("is the neighbour's when a child merely sets it off", async () => {
    const page = await open(`
      <error-boundary id="a"><i onclick="document.querySelector('b').click()"></i></error-boundary>
      <error-boundary id="b"><b onclick="boom()"></b></error-boundary>`);
    page.$('i').click();
    await page.reports(1);
    expect(page.caught).to.eql(['b:listener']);
  });

  it('is not blamed for an error that it handles, nor for the next one on the page', async () => {
    const page =
      await open(`<error-boundary id="a"><i onclick="try { boom() } catch {}"></i></error-boundary>
      <script>document.querySelector('i').click(); boom('page')</script>`);
    expect(page.reported).to.eql(['page']);
    expect(page.caught).to.eql([]);
  });
});

describe('a listener from before the load', () => {
  const early = (code) =>
    open(
      `<error-boundary id="a"><button id="inside">in</button></error-boundary><button id="outside">out</button>
       <script>${code}</script>${LIBRARY}`,
      { head: '' },
    );

  it('is caught for a real click, a script click and a custom event', async () => {
    const page = await early(
      `for (const type of ['click', 'ping']) inside.addEventListener(type, () => boom())`,
    );
    await page.click(page.$('#inside'));
    await page.reports(1);
    page.$('#inside').click();
    page.run(() => window.inside.dispatchEvent(new Event('ping')));
    expect(page.caught).to.eql(['a:listener', 'a:listener', 'a:listener']);
  });

  it('is caught in a closed shadow root', async () => {
    const page = await early(`
      const root = inside.appendChild(document.createElement('span')).attachShadow({ mode: 'closed' });
      window.target = root.appendChild(document.createElement('i'));
      target.addEventListener('click', () => boom());`);
    page.window.target.click();
    expect(page.caught).to.eql(['a:listener']);
  });

  it('is spared outside, with its timers, when a child sets it off', async () => {
    const page = await early(
      `outside.addEventListener('click', () => { setTimeout(boom); boom(); })`,
    );
    page.run(() => (window.inside.onclick = () => window.outside.click()));
    page.$('#inside').click();
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });

  it('is not blamed for a microtask that runs while real input is in flight', async () => {
    const page = await early(`
      const unpatched = queueMicrotask;
      inside.addEventListener('click', () => queueMicrotask(boom));
      onload = () => inside.addEventListener('click', () => unpatched(boom));`);
    await page.click(page.$('#inside'));
    await page.reports(2);
    expect(page.caught).to.eql([]);
  });
});
