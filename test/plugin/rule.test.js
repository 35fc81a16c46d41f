import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { until } from '../support/page.js';
import { failedIn, MODES, openApp } from './apps.js';

/*
 * Each case is an app's code, the number of errors that it ends in, and the boundaries that must be
 * failed then. If that differs without tracking, the other list follows. `act` runs after the mount.
 */

const COMMON = `
  const listeners = new Set();
  const emit = (value) => listeners.forEach((listener) => listener(value));
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  let request;
  const shared = () => (request ??= tick().then(() => boom('shared')));
  const click = (id) => document.getElementById(id).click();
  let act;`;

const ELEMENTS = {
  'one Error hides each card that dropped it': [
    `const Card = () => class extends HTMLElement { connectedCallback() { this.load(); } async load() { await shared(); } };
    show({ a: Card(), b: Card() });`,
    2,
    ['a', 'b'],
  ],
  'so it does if the browser has dropped the promises': [
    `const Card = () => class extends HTMLElement { async connectedCallback() { await shared(); } };
    show({ a: Card(), b: Card() });`,
    2,
    ['a', 'b'],
  ],
  'and it hides none that handled it': [
    `class Base extends HTMLElement { async load() { await shared(); } ignore() {} }
    show({
      a: class extends Base { async connectedCallback() { try { await this.load(); } catch { this.ignore(); } } },
      b: class extends Base { connectedCallback() { this.load().catch(this.ignore); } },
      c: class extends Base { connectedCallback() { Promise.allSettled([this.load()]); } },
      d: class extends Base { connectedCallback() { shared().then(() => this.ignore()); } },
    });`,
    1,
    ['d'],
  ],
  'the page drops an Error that a card has handled': [
    `show({ a: class extends HTMLElement { connectedCallback() { this.load().catch(() => {}); } async load() { await shared(); } } });
    (async () => { await shared(); })();`,
    1,
    [],
  ],
  'the page throws a string that a card has thrown and caught': [
    `show({ a: class extends HTMLElement { connectedCallback() { try { this.read(); } catch (error) { this.title = error; } } read() { throw 'No data'; } } });
    act = () => { throw 'No data'; };`,
    1,
    [],
  ],
  'a card and its child drop one Error': [
    `class Card extends HTMLElement { connectedCallback() { this.load(); } async load() { await shared(); } }
    customElements.define('x-child', class extends Card {});
    show({ a: class extends Card { connectedCallback() { this.innerHTML = guard('inner', '<x-child></x-child>'); this.load(); } } });`,
    2,
    ['a', 'inner'],
  ],
  "a card awaits its child's load": [
    `customElements.define('x-child', class extends HTMLElement { async load() { await shared(); } });
    show({ a: class extends HTMLElement {
      async connectedCallback() { this.innerHTML = guard('inner', '<x-child></x-child>'); await this.querySelector('x-child').load(); }
    } });`,
    1,
    ['inner'],
  ],
  'a writer awaits a subscriber that throws': [
    `show({
      a: class extends HTMLElement { connectedCallback() { listeners.add(async () => { await tick(); boom(); }); } },
      b: class extends HTMLElement { connectedCallback() { this.save(); } async save() { for (const each of listeners) await each(); } },
    });`,
    1,
    ['a'],
  ],
  "a subscriber's parameter cannot be taken apart": [
    `show({
      a: class extends HTMLElement { connectedCallback() { listeners.add(({ price }) => (this.title = price)); } },
      b: class extends HTMLElement { connectedCallback() { setTimeout(() => emit(null)); } },
    });`,
    1,
    ['a'],
  ],
  "a card calls its provider's function": [
    `customElements.define('x-card', class extends HTMLElement { connectedCallback() { setTimeout(() => this.closest('x-a').save()); } });
    show({ a: class extends HTMLElement { save = () => boom(); connectedCallback() { this.innerHTML = guard('inner', '<x-card></x-card>'); } } });`,
    1,
    ['inner'],
  ],
  'a page renders a button in a boundary': [
    `show({ a: class extends LitElement {
      createRenderRoot() { return this; }
      save() { boom(); }
      render() { return html\`<error-boundary id="inner"><button id="save" @click=\${this.save}></button></error-boundary>\`; }
    } });
    act = () => click('save');`,
    1,
    ['inner'],
    ['a'],
  ],
  'a subscriber that has left the page fails nothing, and not its writer': [
    `show({
      a: class extends HTMLElement { connectedCallback() { listeners.add(() => boom()); } },
      b: class extends HTMLElement { connectedCallback() { this.id = 'write'; this.onclick = () => emit(); } },
    });
    act = () => { document.querySelector('x-a').remove(); click('write'); };`,
    1,
    [],
  ],
  'an async function returns a promise that fails': [
    `show({ a: class extends HTMLElement { connectedCallback() { setTimeout(async () => shared()); } }, b: class extends HTMLElement {} });`,
    1,
    ['a'],
  ],
  "a chain that starts at a response's body": [
    `show({ a: class extends HTMLElement { connectedCallback() { const response = new Response('{'); response.json().then((body) => (this.title = body)); } } });`,
    1,
    ['a'],
  ],
  'an async function drops a promise before a comma, and returns another': [
    `show({ a: class extends HTMLElement { connectedCallback() { setTimeout(async () => (shared(), tick())); } }, b: class extends HTMLElement {} });`,
    1,
    ['a'],
  ],
  'a function that makes a controller': [
    `function watchPrices(host) { host.addController({ hostConnected() { listeners.add(() => boom()); } }); }
    show({ a: class extends LitElement { prices = watchPrices(this); } });
    act = emit;`,
    1,
    ['a'],
  ],
  'a class that only looks like a component': [
    `class Model extends EventTarget { connectedCallback() { listeners.add(() => boom()); } }
    show({ a: class extends HTMLElement { connectedCallback() { new Model().connectedCallback(); } } });
    act = emit;`,
    1,
    [],
  ],
  'ownedBy names another node': [
    `show({ a: class extends HTMLElement { connectedCallback() { listeners.add(ownedBy(document.querySelector('x-b'), () => this.paint())); } paint() { boom(); } }, b: class extends HTMLElement {} });
    act = emit;`,
    1,
    ['b'],
  ],
  'ownedBy names nobody': [
    `show({ a: class extends HTMLElement {
      connectedCallback() { listeners.add(ownedBy(null, () => { shared(); this.ping(); })); setTimeout(() => emit()); }
      ping() { boom(); }
    } });`,
    2,
    [],
  ],
  'ownedBy in code that is no component': [
    `show({ a: class extends HTMLElement {} });
    listeners.add(ownedBy(window.a, async () => boom()));
    act = emit;`,
    1,
    ['a'],
  ],
  'noise, a cancelled request among it': [
    `show({ a: class extends HTMLElement {
      connectedCallback() {
        setTimeout(() => { throw new DOMException('', 'AbortError'); });
        const controller = new AbortController();
        fetch('/dist/style.css', { signal: controller.signal });
        controller.abort('superseded');
      }
    } });`,
    2,
    [],
  ],
  'shouldCatch passes an error outward': [
    `customElements.define('x-card', class extends HTMLElement { connectedCallback() { listeners.add(() => boom()); } });
    show({ a: class extends HTMLElement { connectedCallback() { this.innerHTML = guard('inner', '<x-card></x-card>'); } } });
    act = () => { window.inner.shouldCatch = () => false; emit(); };`,
    1,
    ['a'],
  ],
  "catch-all takes the page's error": [
    `app.innerHTML = '<error-boundary id="all" catch-all></error-boundary>'; act = boom;`,
    1,
    ['all'],
  ],
  'an attribute, which is not compiled': [
    `app.innerHTML = guard('a', '<i id="go" onclick="boom()"></i>'); act = () => click('go');`,
    1,
    ['a'],
    [],
  ],
};

const REACT = {
  "a card calls its provider's function": [
    `const Save = createContext();
    function Provider({ children }) { const save = useCallback(async () => { await tick(); boom(); }, []); return <Save.Provider value={save}>{children}</Save.Provider>; }
    function Card() { const save = useContext(Save); return <button id="save" onClick={() => { save(); }} />; }
    show({ outer: <Provider>{guard('a', <Card />)}{guard('b', <p />)}</Provider> });
    act = () => click('save');`,
    1,
    ['a'],
  ],
  'a page renders a button in a boundary': [
    `const Page = () => guard('inner', <button id="save" onClick={() => boom()} />);
    show({ a: <Page /> }); act = () => click('save');`,
    1,
    ['inner'],
    ['a'],
  ],
  'a component with no hooks fails some renders after the click': [
    `const Save = ({ id, count }) => <button id={id} onClick={async () => { await tick(); await tick(); boom(count); }} />;
    const draw = (count) => show({ a: <Save id="other" count={count} />, b: <Save id="save" count={count} /> });
    draw(0); act = () => { click('save'); [1, 2, 3].forEach(draw); };`,
    1,
    ['b'],
  ],
  'a row that has left fails nothing, though one like it stays': [
    `function Row({ id }) { return <button id={id} onClick={() => setTimeout(() => boom())} />; }
    const draw = (ids) => show({ a: ids.map((id) => <Row key={id} id={id} />) });
    draw(['gone', 'stays']); act = () => { click('gone'); draw(['stays']); };`,
    1,
    [],
  ],
  'a subscriber that has left fails nothing, and not its writer': [
    `function Card() { useEffect(() => void listeners.add(() => boom()), []); return null; }
    const Writer = () => <button id="write" onClick={() => emit()} />;
    show({ a: <Card />, b: <Writer /> });
    act = () => { show({ a: null, b: <Writer /> }); click('write'); };`,
    1,
    [],
  ],
  'useInterval, in a portal of a boundary with no wrapper': [
    `function useInterval(callback) {
      const latest = useRef(); latest.current = callback;
      useEffect(() => { const id = setInterval(() => latest.current(), 4); return () => clearInterval(id); }, []);
    }
    function Clock({ fails }) { useInterval(() => fails && boom()); return <p />; }
    const fallback = <error-boundary id="bare" ref={(mark) => mark?.showError('shown', { log: false })} />;
    show({ a: <Clock />, b: <ErrorBoundary wrapper={false} fallback={fallback}>{createPortal(<Clock fails />, document.body)}</ErrorBoundary> });`,
    1,
    ['bare'],
  ],
  'a plain tag, with no adapter': [
    `function Card({ fails }) { useEffect(() => void listeners.add(() => fails && boom()), []); return null; }
    flushSync(() => root.render(<><error-boundary id="a"><Card /></error-boundary><error-boundary id="b"><Card fails /></error-boundary></>));
    act = emit;`,
    1,
    ['b'],
  ],
  'a function with a capital that is called only sometimes, or outside a render': [
    `const Theme = createContext('light');
    const useLabel = () => 'label';
    function Badge({ text }) { useLabel(); return <i onClick={() => boom(text)} />; }
    function Shape(size) { this.grow = () => boom(size); }
    function Late({ isOn }) { if (!isOn) return null; const [count] = useState(0); return <i onClick={() => boom(count)} />; }
    function Card({ isOn }) { const [text] = useState(useContext(Theme)); return <p>{isOn && Badge({ text })}<Late isOn={isOn} /></p>; }
    Badge({});
    for (const isOn of [false, true, false]) show({ a: <Card isOn={isOn} /> });
    act = () => new Shape(1).grow();`,
    1,
    [],
  ],
  'the request of an onError fails nothing': [
    `const Broken = () => <button id="save" onClick={() => setTimeout(() => boom())} />;
    function Page() { const [name] = useState('page'); return <div id="inner"><ErrorBoundary onError={() => { shared(name); }}><Broken /></ErrorBoundary></div>; }
    show({ a: <Page /> }); act = () => click('save');`,
    2,
    ['inner'],
  ],
};

const VUE = {
  "a card calls its provider's function": [
    `const Provider = { setup(_, { slots }) { provide('save', () => boom()); return slots.default; } };
    const Card = { setup() { const save = inject('save'); onMounted(() => void setTimeout(() => save())); return () => h('p'); } };
    show({ outer: h(Provider, () => [guard('a', h(Card)), guard('b', h('p'))]) });`,
    1,
    ['a'],
  ],
  'the writer stands in no boundary': [
    `const Card = { setup() { listeners.add(() => boom()); return () => h('p'); } };
    const Writer = { setup: () => () => h('button', { id: 'write', onClick: () => emit() }) };
    createApp({ render: () => [guard('a', h(Card)), h(Writer)] }).mount('#app');
    act = () => click('write');`,
    1,
    ['a'],
  ],
  "a Pinia store is not its first user's": [
    `const useTools = () => ({ check: () => boom() });
    const useCart = defineStore('cart', () => { const { check } = useTools(); listeners.add(() => check()); });
    const Card = { setup() { useCart(); return () => h('p'); } };
    createApp({ render: () => guard('a', h(Card)) }).use(createPinia()).mount('#app');
    act = emit;`,
    1,
    [],
  ],
  "a watcher's timer, and VueUse's interval": [
    `const count = ref(0);
    const Watching = { setup() { watch(count, () => setTimeout(() => boom())); return () => h('p'); } };
    const Ticking = { setup() { useIntervalFn(() => count.value && boom(), 4); return () => h('p'); } };
    show({ a: h(Watching), b: h(Ticking), c: h('p') });
    act = () => count.value++;`,
    2,
    ['a', 'b'],
  ],
  'a component that has left fails nothing': [
    `const isOn = ref(true);
    const Card = { setup() { listeners.add(() => boom()); return () => h('p'); } };
    show({ a: h({ render: () => isOn.value && h(Card) }) });
    act = () => { isOn.value = false; setTimeout(emit); };`,
    1,
    [],
  ],
};

const SUITES = [
  [
    'custom elements',
    ELEMENTS,
    [''],
    `import { ownedBy } from 'error-boundary-element';
    import { html, LitElement } from 'lit';
    const guard = (id, content) => '<error-boundary id="' + id + '">' + content + '</error-boundary>';
    function show(cards) {
      for (const [id, card] of Object.entries(cards)) customElements.define('x-' + id, card);
      app.innerHTML = Object.keys(cards).map((id) => guard(id, '<x-' + id + '></x-' + id + '>')).join('');
    }`,
  ],
  [
    'React',
    REACT,
    ['react=19', ...inFullMatrix('react=18', 'react=canary', 'react=19&mode=development')],
    `import { ErrorBoundary } from 'error-boundary-element/react';
    import { createContext, createElement, useCallback, useContext, useEffect, useRef, useState } from 'react';
    import { createPortal, flushSync } from 'react-dom';
    import { createRoot } from 'react-dom/client';
    const guard = (id, content) => <div key={id} id={id}><ErrorBoundary>{content}</ErrorBoundary></div>;
    let root;
    const show = (cards) => flushSync(() => root.render(Object.entries(cards).map(([id, card]) => guard(id, card))));`,
    'root = createRoot(app);',
  ],
  [
    'Vue',
    VUE,
    ['mode=production', ...inFullMatrix('vue=3.3', 'vue=3.6', 'mode=development')],
    `import { useIntervalFn } from '@vueuse/core';
    import ErrorBoundary from 'error-boundary-element/vue';
    import { createPinia, defineStore } from 'pinia';
    import { createApp, h, inject, onMounted, provide, ref, watch } from 'vue';
    const guard = (id, content) => h(ErrorBoundary, { id }, () => content);
    const show = (cards) => createApp({ render: () => Object.entries(cards).map(([id, card]) => guard(id, card)) }).mount('#app');`,
  ],
];

for (const [title, cases, builds, head, start = ''] of SUITES) {
  for (const build of builds) {
    // These two libraries need a later Vue.
    const isOld = build === 'vue=3.3';
    const entries = Object.entries(cases).filter(
      ([, [code]]) => !(isOld && /Pinia|useInterval/.test(code)),
    );
    const app = `${isOld ? head.replace(/import .* '(pinia|@vueuse\/core)';/g, '') : head} ${COMMON}
      window.cases = [${entries.map(([, [code]]) => `() => { ${start} ${code}; setTimeout(() => act?.()); }`)}];`;

    for (const [mode, options] of Object.entries(MODES)) {
      describe(`the plugin's rule, in ${title} ${build}, ${mode}`, () => {
        for (const [index, [name, [, errors, tracked, untracked = tracked]]] of entries.entries()) {
          it(name, async () => {
            const page = await openApp(app, options, build);
            const expected = options.tracking === false ? untracked : tracked;
            const count = () =>
              page.probe.reported.length + page.probe.logged.filter((each) => each?.stack).length;
            page.window.setTimeout(page.window.cases[index]);
            await until(() => count() >= errors && failedIn(page).length >= expected.length).catch(
              () => {},
            );
            await page.settle();
            expect(failedIn(page)).to.have.members(expected);
            expect(count(), 'errors in the console').to.be.at.least(errors);
          });
        }
      });
    }
  }
}
