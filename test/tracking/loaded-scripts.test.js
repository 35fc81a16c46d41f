import { expect } from '@open-wc/testing';
import { LIBRARY, open, script, serve, uniqueUrl, until } from '../support/page.js';

/** An embed's snippet, as code. It loads nothing if it finds its script in the page. */
const snippet = (url, more = '') => `if (!document.getElementById('sdk')) {
  const script = document.createElement('script');
  Object.assign(script, { id: 'sdk', src: '${url}' });
  ${more};
  document.head.append(script);
}`;

const boundaries = (inA = '', attributes = 'catch-resources') =>
  `<error-boundary id="a" ${attributes}>${inA}</error-boundary>
   <error-boundary id="b" catch-resources><script>'healthy'</script></error-boundary>`;

const inline = (code) => `<script>${code}</script>`;

/** Each gives a page on which `code` runs for the boundary `a`. */
const LOADERS = {
  'an inline script': (code) => boundaries(inline(code)),
  "an inline script's load listener": (code) =>
    boundaries(inline(`addEventListener('load', () => { ${code} })`)),
  'a module': async (code) =>
    boundaries(`<script type="module" src="${await serve('m.js', code)}"></script>`),
  "a template's script": (code) =>
    boundaries(`<template data-boundary-content>${inline(code)}</template>`),
  'a script that an inline script has loaded': async (code) =>
    boundaries(inline(snippet(await serve('first.js', code)).replaceAll('sdk', 'first'))),
  'a task': (code) => boundaries() + inline(`a.run(() => { ${code} })`),
  'a task after an await': (code) =>
    boundaries() + inline(`a.run(async () => { await fetch('data:,'); ${code} })`),
};

/** Each gives a page on which `code` is no script's or task's of a boundary. */
const OTHERS = {
  "the page's script": (code) => boundaries() + inline(code),
  "a button's handler": (code) =>
    boundaries(`<button></button>${inline(`a.firstChild.onclick = () => { ${code} }`)}`) +
    inline('a.firstChild.click()'),
  'a custom element': (code) =>
    inline(`customElements.define('x-a', class extends HTMLElement {
      connectedCallback() { ${code} }
    })`) + boundaries('<x-a></x-a>'),
  "the page's subscriber of a ticker that a boundary's script has started": (code) =>
    inline(`var ticks = []; function join(tick) {
      if (ticks.push(tick) === 1) setInterval(() => ticks.forEach((each) => each()), 5);
    }`) +
    boundaries(inline('join(() => {})')) +
    inline(`join(() => { ${code} })`),
};

const FAILING = `setTimeout(() => boom('timer'));
  fetch('data:,').then(() => boom('then'));
  boom('start')`;

const failsToLoad = 'script.onerror = () => (window.failures = (window.failures ?? 0) + 1)';

describe('a script counts as in a boundary if it is loaded by', () => {
  for (const [name, pageWith] of Object.entries(LOADERS)) {
    it(`${name}: its throw and its later errors`, async () => {
      const page = await open(await pageWith(snippet(await serve('w.js', FAILING))));
      await page.reports(3);
      expect(page.caught).to.have.members(['a:script', 'a:script', 'a:promise']);
      expect(page.$('#a').info.element).to.equal(page.$('#sdk'));
    });

    it(`${name}: its failed load, which a reset tries again until it works`, async () => {
      const url = uniqueUrl('w.js');
      const page = await open(
        await pageWith(snippet(url, 'script.onload = () => (window.isReady = true)')),
      );
      // The load event comes once, and a template's new script waits for the old one to go.
      const fails = (count) => until(() => page.caught.length === count && !page.$('#sdk'));
      await fails(1);
      expect(page.$('#a').error.message).to.include(url);
      page.$('#a').reset();
      await fails(2);
      expect(page.caught).to.eql(['a:resource', 'a:resource']);

      await serve(url, `window.runs = (window.runs ?? 0) + 1; window.fail = () => boom()`);
      page.$('#a').reset();
      await until(() => page.window.isReady);
      await page.settle();
      expect([page.window.runs, page.$('#a').hasError, page.reported]).to.eql([1, false, []]);
    });
  }
});

describe("a script stays nobody's if it is loaded by", () => {
  for (const [name, pageWith] of Object.entries(OTHERS)) {
    it(name, async () => {
      const page = await open(pageWith(snippet(await serve('w.js', FAILING))));
      await page.reports(3);
      const missing = await open(pageWith(snippet(uniqueUrl('w.js'), failsToLoad)));
      await until(() => missing.window.failures);
      expect([...page.caught, ...missing.caught]).to.eql([]);
    });
  }
});

describe("a script that a boundary's code has loaded", () => {
  it('is caught from another origin, and as a module', async () => {
    const far = `http://127.0.0.1:${location.port}${await serve('w.js', 'boom()')}`;
    const module = snippet(await serve('m.js', 'boom()'), `script.type = 'module'`);
    const page = await open(boundaries(inline(snippet(far).replaceAll('sdk', 'far') + module)));
    await until(() => page.caught.length === 2);
    expect(page.caught).to.eql(['a:script', 'a:script']);
  });

  it('fails to load unnoticed, and stays, unless catch-resources selects it', async () => {
    for (const attributes of ['', 'catch-resources="img"']) {
      const code = inline(snippet(uniqueUrl('w.js'), failsToLoad));
      const page = await open(boundaries(code, attributes));
      await until(() => page.window.failures);
      await page.settle();
      expect([page.caught, !!page.$('#sdk')]).to.eql([[], true]);
    }
  });

  it('is loaded once by a reset if its task has failed with it', async () => {
    const url = uniqueUrl('w.js');
    const task = `() => new Promise((onload, onerror) => document.head.append(
      Object.assign(document.createElement('script'), { src: '${url}', onload, onerror }))
    ).then(() => (window.isReady = true))`;
    const page = await open(boundaries() + inline(`a.run(${task})`));
    await until(() => page.caught.length === 2 && !page.$(`[src="${url}"]`));
    await serve(url, '0');
    page.$('#a').reset();
    await until(() => page.window.isReady);
    expect(page.window.document.querySelectorAll(`[src="${url}"]`)).to.have.length(1);
  });

  it('belongs to the boundary that it is put in, and fails that once', async () => {
    const code = snippet(uniqueUrl('w.js')).replace('document.head', 'b');
    const page = await open(boundaries() + inline(`a.run(() => { ${code} })`));
    await until(() => page.caught.length);
    await page.settle();
    expect(page.caught).to.eql(['b:resource']);
  });

  it("is nobody's once its loader has left the page or is over", async () => {
    const later = `addEventListener('resize', () => { boom(); }); window.loads = (window.loads ?? 0) + 1`;
    const [first, second] = [await serve('a.js', later), await serve('b.js', later)];
    const task = snippet(second).replaceAll('sdk', 'second');
    const page = await open(
      boundaries(inline(snippet(first))) +
        inline(`var ending = new AbortController(); b.run(() => { ${task} }, ending)`),
    );
    await until(() => page.window.loads === 2);
    page.run(() => dispatchEvent(new Event('resize')));
    await page.reports(2);
    expect(page.caught).to.have.members(['a:script', 'b:script']);
    page.run(() => {
      window.a.replaceChildren();
      window.ending.abort();
      dispatchEvent(new Event('resize'));
    });
    await page.reports(4);
    expect(page.caught).to.have.length(2);
  });

  it("is caught when jQuery's getScript loads it from another origin", async () => {
    const far = `http://127.0.0.1:${location.port}${await serve('w.js', 'setTimeout(() => boom())')}`;
    const page = await open(boundaries(inline(`$.getScript('${far}')`)), {
      head: LIBRARY + script('/bundle/jquery.js'),
    });
    await until(() => page.caught.length);
    expect(page.caught).to.eql(['a:script']);
  });
});
