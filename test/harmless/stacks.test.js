import { describeSame, inline } from './compare.js';

/** Ways for `run(host, callback)` to call back at once, through the browser. */
const HOPS = {
  'a dispatched event': (host, callback) => {
    const element = host.appendChild(document.createElement('i'));
    element.addEventListener('ping', callback);
    return [element, 'dispatchEvent', new Event('ping')];
  },
  'a click on an on* property': (host, callback) => [
    Object.assign(host.appendChild(document.createElement('i')), { onclick: callback }),
    'click',
  ],
  'a connectedCallback': (host, callback) => {
    class Card extends HTMLElement {}
    Card.prototype.connectedCallback = callback;
    customElements.define(`x-${crypto.randomUUID()}`, Card);
    return [host, 'append', new Card()];
  },
};

// Chromium keeps ten frames. The counter keeps WebKit from dropping a frame for a tail call.
const nested = (hop) => `(log, host) => {
  let count = 0;
  const [second, secondKey, secondValue] = (${hop})(host, function inner() {
    const { stack } = new Error();
    log(['inner', 'outer', 'pageCaller'].filter((name) => stack.includes(name)));
  });
  const [first, firstKey, firstValue] = (${hop})(host, function outer() {
    second[secondKey](secondValue);
    count++;
  });
  (function pageCaller() {
    first[firstKey](firstValue);
    count++;
  })();
  log(count, Error.stackTraceLimit);
}`;

describeSame(
  "a stack keeps the page's caller through",
  Object.fromEntries(
    Object.entries(HOPS).map(([name, hop]) => [`${name} within another`, nested(hop)]),
  ),
);

const failing = (call) => `async (log) => {
  async function pageLoader() {
    await ${call};
  }
  try {
    await pageLoader();
  } catch (error) {
    const frames = (error.stack ?? '').split('\\n').filter((line) => /:\\d+:\\d+/.test(line));
    log(error.name, error.message, error instanceof SyntaxError);
    log('ours is on top', /error-boundary\\.min\\.js/.test(frames[0]));
  }
}`;

describeSame(
  'no frame of ours tops the error for',
  {
    'bad JSON in a response': failing(`(await fetch('data:,<')).json()`),
    'bad JSON in a then chain': failing(`fetch('data:,<').then(toJson)`),
    'bad JSON in a response that the page made': failing(`new Response('<').json()`),
  },
  // WebKit gives no line for code that came from `eval`.
  { head: (tag) => tag + inline('function toJson(response) { return response.json(); }') },
);
