import { LIBRARY, LIT, open, serve } from '../support/page.js';

/*
 * Ways for code to fail, each with the source that it must be caught as. Each is
 * the body of a function that a child's listener or callback runs.
 */
export const STARTED_WORK = {
  'a timer': ['callback', `setTimeout(() => boom())`],
  'a timer within timers': [
    'callback',
    `setTimeout(() => setTimeout(() => setTimeout(() => boom())))`,
  ],
  'an interval': ['callback', `const id = setInterval(() => { clearInterval(id); boom(); })`],
  'an animation frame': ['callback', `requestAnimationFrame(() => boom())`],
  'an idle callback': [
    'callback',
    `(window.requestIdleCallback ?? setTimeout)(() => boom(), { timeout: 1 })`,
  ],
  'a MutationObserver': [
    'callback',
    `const node = new Text(); new MutationObserver(() => boom()).observe(node, { characterData: true }); node.data = 'x'`,
  ],
  'a ResizeObserver': [
    'callback',
    `const o = new ResizeObserver(() => { o.disconnect(); boom(); }); o.observe(document.body)`,
  ],
  'an IntersectionObserver': [
    'callback',
    `const o = new IntersectionObserver(() => { o.disconnect(); boom(); }); o.observe(document.body)`,
  ],
  "an XHR's onload": [
    'callback',
    `const x = new XMLHttpRequest(); x.onload = () => boom(); x.open('GET', HTML_URL); x.send()`,
  ],
  "an XHR's listener": [
    'callback',
    `const x = new XMLHttpRequest(); x.addEventListener('load', () => boom()); x.open('GET', HTML_URL); x.send()`,
  ],
  'a window listener': [
    'callback',
    `addEventListener('message', () => boom(), { once: true }); postMessage('')`,
  ],
  "a detached image's onerror": [
    'callback',
    `const i = new Image(); i.onerror = () => boom(); i.src = HTML_URL`,
  ],
  'an async timer': ['promise', `setTimeout(async () => { await null; boom(); })`],
  'Promise.reject with an Error': ['promise', `Promise.reject(new Error('boom'))`],
  'Promise.reject with a string': ['promise', `Promise.reject('boom')`],
  'a then chain': [
    'promise',
    `Promise.resolve().then(() => 1).then(() => { throw 'boom'; }).then(() => 2)`,
  ],
  'a finally': ['promise', `Promise.resolve(1).finally(() => boom())`],
  'a timer that a then set': [
    'callback',
    `new Promise((resolve) => setTimeout(resolve)).then(function named() { setTimeout(() => boom()); })`,
  ],
  'an executor': ['promise', `new Promise(() => boom())`],
  'a deferred rejection': [
    'promise',
    `new Promise((_, reject) => setTimeout(() => reject(new Error('boom'))))`,
  ],
  'a dropped async function, before its await': [
    'promise',
    `(async () => { boom(); await null; })()`,
  ],
  'an async function compiled to a generator': [
    'promise',
    `const steps = (function* () { yield; yield new Promise((r) => setTimeout(r)); boom(); })();
     new Promise((resolve, reject) => {
       function step() { try { Promise.resolve(steps.next().value).then(step, reject); } catch (e) { reject(e); } }
       step();
     })`,
  ],
  'a failed fetch': ['promise', `fetch('no-such-scheme:')`],
  'a failed fetch in a dropped async function': [
    'promise',
    `(async () => { await fetch('no-such-scheme:'); })()`,
  ],
  'a failed fetch in Promise.all': ['promise', `Promise.all([fetch('no-such-scheme:')])`],
  'a failed import()': ['promise', `import('/served/missing.js').then(() => {})`],
  'a response that is not JSON': ['promise', `fetch(HTML_URL).then((r) => r.json())`],
  'bad JSON in a dropped async function': [
    'promise',
    `(async () => { await (await fetch(HTML_URL)).json(); })()`,
  ],
  'a returned promise': ['promise', `return (async () => { await null; throw 'boom'; })()`],
  'bad JSON on the second request': [
    'promise',
    `return (async () => { await fetch(HTML_URL); await (await fetch(HTML_URL)).json(); })()`,
  ],
};

/** Opens a page with a button in each of two boundaries, and one outside. Each runs `window.work`. */
export async function openButtons(work, head = LIBRARY + LIT) {
  return open(
    `<error-boundary id="a"><button id="inside">a</button></error-boundary>
     <error-boundary id="b"><button id="neighbour">b</button></error-boundary>
     <button id="outside">page</button>
     <script>
       const HTML_URL = '${await serve('error.html', '<h1>Bad gateway</h1>')}';
       window.work = function () { ${work} };
       for (const button of document.querySelectorAll('button')) {
         button.addEventListener('click', () => window.work());
       }
     </script>`,
    { head },
  );
}
