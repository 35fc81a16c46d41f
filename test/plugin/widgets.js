/*
 * Ordinary widgets, as text, so that each can be written in each kind of component. A widget
 * starts some work on mount, which ends in `paint(id)`. `stop` takes what ends that work.
 */

const SHARED = `
  import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
  import { animator, Chart } from 'chart.js/auto';
  import gsap from 'gsap';
  import mitt from 'mitt';
  import { legacy_createStore } from 'redux';
  import { interval, Subject } from 'rxjs';
  import { createStore } from 'zustand/vanilla';

  const redux = legacy_createStore((count = 0) => count + 1);
  const zustand = createStore(() => ({ count: 0 }));
  const bus = mitt();
  const subject = new Subject();
  const apollo = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() });
  const query = gql('{ count }');
  const socket = new MessageChannel();
  const onMessage = new Set();
  socket.port1.onmessage = ({ data }) => onMessage.forEach((listener) => listener(data));
  const jobs = [];
  const inBatch = (job) => jobs.push(job) > 1 || setTimeout(() => jobs.splice(0).forEach((each) => each()));
  const getJson = (url) => fetch(url).then((response) => response.json());
  const newCanvas = () => document.createElement('canvas');

  let count = 0;
  const stops = [];
  const stop = (end) => void stops.push(end);
  window.stopAll = () => stops.splice(0).forEach((end) => end());
  window.write = () => {
    redux.dispatch({ type: 'count' });
    zustand.setState({ count: ++count });
    bus.emit('count', count);
    subject.next(count);
    socket.port2.postMessage(count);
    apollo.writeQuery({ query, data: { count } });
    dispatchEvent(new Event('count'));
  };

  // Part of each widget's name, since a request of the last round may still be on its way.
  window.round = 0;
  window.painted = new Set();
  /** Throws once for the widget that is \`broken\`. */
  function paint(id, thrown) {
    if (window.broken !== id) return void painted.add(id);
    window.broken = undefined;
    throw thrown ?? new Error(id);
  }`;

export const WIDGETS = {
  "Redux's subscriber": `stop(redux.subscribe(() => paint(id)));`,
  "Zustand's subscriber": `stop(zustand.subscribe(({ count }) => { if (count) paint(id); }));`,
  'a listener on a bus': `function hear() { paint(id); } bus.on('count', hear); stop(() => bus.off('count', hear));`,
  'a listener on the window': `const hear = () => paint(id); addEventListener('count', hear); stop(() => removeEventListener('count', hear));`,
  'a shared socket': `const hear = () => paint(id); onMessage.add(hear); stop(() => onMessage.delete(hear));`,
  'a job in a batch': `inBatch(() => paint(id));`,
  "GSAP's callback": `const tween = gsap.to({ x: 0 }, { x: 1, duration: 60, onUpdate() { paint(id); } }); stop(() => tween.kill());`,
  "a subscriber of RxJS's Subject": `const it = subject.subscribe(() => paint(id)); stop(() => it.unsubscribe());`,
  "a subscriber of RxJS's interval": `const it = interval(4).subscribe({ next: () => paint(id) }); stop(() => it.unsubscribe());`,
  "Chart.js's callback": `const chart = new Chart(newCanvas(), {
      type: 'bar', data: { labels: ['a'], datasets: [{ data: [1] }] },
      options: { responsive: false, animation: { duration: 60_000, onProgress: () => paint(id) } },
    });
    // A throw ends the one loop of all charts, until this starts it again.
    stop(() => { chart.destroy(); Object.assign(animator, { _request: null, _running: false }); });`,
  "Apollo's subscriber": `const it = apollo.watchQuery({ query, fetchPolicy: 'cache-only' }).subscribe(() => paint(id)); stop(() => it.unsubscribe());`,
  'an interval': `const timer = setInterval(() => paint(id), 4); stop(() => clearInterval(timer));`,
  'a microtask': `queueMicrotask(() => paint(id));`,
  'a thrown string': `setTimeout(() => paint(id, id));`,
  'a throw after await null': `const load = async () => { await null; paint(id); }; load();`,
  'a string after an await': `(async () => { await getJson('data:,1'); paint(id, id); })();`,
  'a then': `getJson('data:,1').then(() => paint(id));`,
  "a helper's dropped request": `const isBad = window.broken === id; if (isBad) window.broken = undefined;
    void getJson(isBad ? 'data:,{' : 'data:,1').then(() => paint(id));`,
};

const named = (make) => `[${Object.values(WIDGETS).map((code, index) => make(code, `W${index}`))}]`;

const elements = (make) => `
  import 'error-boundary-element';
  import { html, LitElement } from 'lit';
  ${named(make)}.forEach((widget, index) => customElements.define('x-' + index, widget));
  customElements.define('x-writer', class extends LitElement {
    createRenderRoot() { return this; }
    render() { return html\`<button @click=\${() => write()}></button>\`; }
  });
  window.show = (index) => {
    app.innerHTML = ['a', 'b']
      .map((id) => \`<error-boundary id="\${id}"><x-\${index} title="\${id + round}"></x-\${index}></error-boundary>\`)
      .join('') + '<error-boundary id="writer"><x-writer></x-writer></error-boundary>';
  };
  window.clear = () => app.replaceChildren();`;

const react = (make) => `
  import { ErrorBoundary } from 'error-boundary-element/react';
  import { useEffect } from 'react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  const widgets = ${named(make)};
  const Writer = () => <button onClick={() => write()} />;
  let root;
  window.show = (index) => {
    const Widget = widgets[index];
    root = createRoot(app);
    flushSync(() => root.render([
      ...['a', 'b'].map((id) => <div key={id} id={id}><ErrorBoundary><Widget id={id + round} /></ErrorBoundary></div>),
      <div key="writer" id="writer"><ErrorBoundary><Writer /></ErrorBoundary></div>,
    ]));
  };
  window.clear = () => root.unmount();`;

const vue = (make) => `
  import ErrorBoundary from 'error-boundary-element/vue';
  import { createApp, h, onMounted } from 'vue';
  const widgets = ${named(make)};
  const Writer = { setup: () => () => h('button', { onClick: () => write() }) };
  const guard = (id, child) => h(ErrorBoundary, { id }, () => h(child, { title: id + round }));
  let root;
  window.show = (index) => {
    root = createApp({ render: () => [guard('a', widgets[index]), guard('b', widgets[index]), guard('writer', Writer)] });
    root.mount('#app');
  };
  window.clear = () => root.unmount();`;

const VUE_PARTS = `props: ['title'], render: () => h('p')`;

export const KINDS = {
  'a custom element': elements(
    (code) => `class extends HTMLElement {
      connectedCallback() { this.#start(this.title); }
      #start(id) { ${code} }
    }`,
  ),
  "a Lit element's mixin": elements(
    (code) => `((Base) => class extends Base {
      firstUpdated() { const id = this.title; ${code} }
    })(class extends LitElement {})`,
  ),
  'a Lit controller': elements(
    (code, name) => `(() => {
      class ${name} {
        #host;
        constructor(host) { (this.#host = host).addController(this); }
        hostConnected() { const id = this.#host.title; ${code} }
      }
      return class extends LitElement { controller = new ${name}(this); };
    })()`,
  ),
  'a React component': react(
    (code) => `({ id }) => { useEffect(() => { ${code} }, [id]); return <p />; }`,
  ),
  'a custom hook': react(
    (code, name) => `(() => {
      function use${name}(id) { useEffect(() => { ${code} }, [id]); }
      return function ${name}({ id }) { use${name}(id); return <p />; };
    })()`,
  ),
  "a Vue component's setup": vue((code) => `{ ${VUE_PARTS}, setup({ title: id }) { ${code} } }`),
  'a composable': vue(
    (code, name) => `(() => {
      function use${name}(id) { onMounted(() => { ${code} }); }
      return { ${VUE_PARTS}, setup(props) { use${name}(props.title); } };
    })()`,
  ),
  "a Vue component's methods": vue(
    (code) =>
      `{ ${VUE_PARTS}, mounted() { this.start(this.title); }, methods: { start(id) { ${code} } } }`,
  ),
};

/** The whole app. `startInPage(index)` does a widget's work in code that is no component's. */
export const appOf = (kind) => `${SHARED}
  ${KINDS[kind]}
  const inPage = ${named((code) => `(id) => { ${code} }`)};
  window.startInPage = (index) => inPage[index]('page' + round);`;
