import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isRestOfDelay } from '../../dist/tracking/verdict/early.js';
import { judge } from '../../dist/tracking/verdict/rules.js';

/** Frames by their names, innermost first. */
const stack = (...names) =>
  names.map((name) => ({ name, label: name, url: 'app.js', place: name }));

const connected = { api: 'lifecycle', text: 'connectedCallback() { this.start(); }' };
const click = (text) => ({ api: 'listener', text });
const timeout = (text, more) => ({ api: 'setTimeout', text, delay: 10, ...more });
const interval = (text, more) => ({ api: 'setInterval', text, repeats: true, ...more });
const resize = (text, more) => interval(text, { api: 'addEventListener', type: 'resize', ...more });
const then = (text) => ({ api: 'then', text });
const awaitIn = (...names) => ({ api: 'await', text: names[0], frames: stack(...names) });
const request = { api: 'fetch', text: 'fetch(' };
const onLink = (step) => ({ ...step, navigation: 'link' });

const deep = { frames: stack('format', 'paint', 'emit', ''), isWrapped: true };
const wrapped = (...names) => ({ frames: stack(...names), isWrapped: true });
const resumed = (...names) => ({ frames: stack(...names) });

const TICK = '() => { this.paint(); }';
const TICKER = '() => { emit(); }';
const POLL = '() => { fetch(url).then((response) => show(response)); }';
const DEBOUNCE = 'function done() { if (isDue()) return run(); setTimeout(done, rest()); }';
const LOOKUP = '() => { show(formats[this.kind](now)); }';
/** Each holds what would start a comment or a string elsewhere. */
const NO_COMMENTS = ['/^https?:\\/\\//', '/[//]/', '/[/*]/.test(c)', '/"/,c="//"', '`\nhttps://`'];
const pollAwait = awaitIn('poll', 'subscribe', 'connectedCallback');
const owning = (...texts) => ({ ownCode: [`class Card { ${texts.join('\n')} }`] });

/** For each rule, its answer and the cases that it must decide: `[trail, other facts]`. */
// prettier-ignore
const TABLE = {
  'noise: nobody': { 'even in a listener': [[click('')], { isNoise: true }] },
  'page: unknown': { 'with no trail': [[]] },
  'contested: unknown': { 'when two could own it': [[connected, awaitIn('load')], { isContested: true }] },
  'disowned: nobody': { 'after ownedBy(null)': [[click(''), timeout(TICK)], { isDisowned: true }] },
  'scheduler: unknown': { 'in a microtask': [[connected, { api: 'queueMicrotask', text: TICK }], owning(TICK)] },
  'router: nobody': {
    "a router's timer": [[click('go(event)'), onLink(timeout(TICKER))]],
    "a router's request": [[click('go(event)'), onLink(request)], owning('fetch(url)')],
    "a router's loader": [[click('go(event)'), onLink(awaitIn('loader', 'go', 'onclick'))]],
    'a timer of a class that changes the URL': [[click('go()'), onLink(timeout(TICK))], owning(TICK, 'history.pushState()')],
    "a button's call of a router": [[click('go()'), { ...timeout(TICKER), navigation: 'pushState' }]],
  },
  'shared: nobody': { 'an observer with a second user': [[connected, { api: 'ResizeObserver', text: TICK, isShared: true }], owning(TICK)] },
  'class-loop: unknown': {
    'one interval for all instances': [[connected, interval('function tickAll() { all.forEach(tick); }', { name: 'tickAll' })], { ...owning('timer ??= setInterval(tickAll, 1000)'), isAloneIn: () => true }],
  },
  'helper-raised: owner': {
    'the callback itself throws': [[connected, interval(TICKER)], { error: wrapped('') }],
    'it does so under a monitor': [[connected, interval(TICKER, { isMonitored: true })], { error: wrapped('', 'monitor') }],
    'a function that it names throws': [[connected, interval('() => { card.paint(); }')], { error: wrapped('paint', '') }],
    'it throws its own string': [[connected, interval(`() => { throw 'No data'; }`)], { error: { frames: [], text: 'No data' } }],
    'its request fails': [[connected, interval(POLL), request]],
    'its then throws': [[connected, interval(POLL), then('(response) => show(response)')], { error: wrapped('show', '') }],
    'a loop of awaits throws': [[connected, pollAwait, awaitIn('poll')], { error: resumed('poll') }],
    'a function that the loop awaits throws': [[connected, pollAwait, awaitIn('poll')], { error: { ...resumed('getJson'), wasAwaited: true } }],
  },
  'helper-loop: unknown': {
    "a library's ticker": [[connected, interval(TICKER)]],
    'a call in a comment after a division': [[connected, interval('function t(){n()}', { name: 't' })], owning('a = b / 2; // setInterval(t, 9)')],
    'a longer name that ends the same': [[connected, resize('function () { [native code] }', { name: 'bound paint' })], owning('addEventListener(t,u);this.repaint.bind(this)')],
    "a library's window listener": [[connected, resize(TICKER)], owning(`addEventListener('click', this.onClick)`)],
    'a ticker that names a method of each user': [[connected, interval('() => { for (const each of users) each.paint(); }')], { error: wrapped('paint', '') }],
    'a ticker whose frame WebKit has dropped': [[connected, interval('() => clock.set(now)')], { error: wrapped(''), dropsTailCalls: true }],
    "a subscriber's timer, though its class is the owner's": [[connected, interval(TICKER), timeout(TICK)], { ...owning(TICK), error: wrapped('') }],
    'a timeout in its second round': [[connected, timeout(TICKER), timeout(TICKER)]],
    'a timeout that will set itself': [[connected, timeout('function tick() { emit(); setTimeout(tick, 1000 - drift()); }', { name: 'tick' })]],
    'a batch of jobs': [[connected, timeout('() => { for (const job of batch.splice(0)) job(); }')]],
    'a list of waiting callbacks': [[connected, then('(user) => waiting.forEach((each) => each(user))')]],
    'a request that swaps another part of the page': [[click(''), { api: 'onload', text: TICKER, reachesOut: true }]],
    "a minified library's forwarder that the widget has too": [[connected, interval('()=>e()')], owning('items.map(()=>e())')],
    'a loop of awaits that calls a subscriber': [[connected, pollAwait, awaitIn('poll')], { error: resumed('paint', 'poll') }],
    'its first round': [[connected, pollAwait], { error: { ...resumed('paint', '', 'poll'), isAfterTimer: true } }],
    "a queue's next job": [[connected, then('function () { [native code] }'), awaitIn('', 'run', 'next')]],
    "an inline script's hub": [[{ api: 'script', text: '' }, interval('() => ticks.forEach((each) => each())')], { ownCode: ['setInterval(() => ticks.forEach((each) => each()))'], isScript: true }],
  },
  'own-loop: owner': {
    'an arrow': [[connected, interval(TICK)], owning(TICK)],
    ...Object.fromEntries(NO_COMMENTS.map((literal) => [`one line with ${literal}`, [[connected, interval('function t(){n()}', { name: 't' })], owning(`a=${literal};setInterval(t,9);b="*/"`)]])),
    'a lookup in its body': [[connected, interval(LOOKUP)], owning(LOOKUP)],
    'the only instance that needs it': [[connected, interval(TICK)], { ...owning(TICK), isAloneIn: () => true }],
    'a bound method': [[connected, resize('function () { [native code] }', { name: 'bound #e' })], owning('addEventListener(t,this.#e.bind(this))')],
    'a private method': [[connected, resize('()=>this.#e()')], owning('addEventListener(t,()=>this.#e())')],
    'a function that it passes by name': [[connected, resize('function t(){n()}', { name: 't' })], owning('addEventListener(RESIZE,t)')],
    'a debounced listener': [[connected, resize(TICKER)], owning(`addEventListener('resize', debounce(paint))`)],
    'a global that it calls': [[click('step()'), interval('function step() {}', { name: 'step' })], { globals: { step: 'function step() {}' } }],
    'a loop of awaits that it defines': [[connected, pollAwait, awaitIn('poll')], owning('async poll() {}')],
  },
  'started-work: owner': {
    "a helper's timeout": [[connected, timeout(TICKER)]],
    'a list in a comment': [[connected, timeout('() => { /* was jobs[name]() */ run(); }')]],
    'a debounce': [[click(''), timeout(DEBOUNCE, { name: 'done' })]],
    "jQuery's chain of timeouts": [[connected, timeout(TICKER, { delay: undefined }), timeout(TICKER, { delay: undefined })]],
    'a helper that awaits a request and calls back': [[connected, pollAwait], { error: resumed('paint', '', 'poll') }],
    'a short name in WebKit': [[connected, awaitIn('go', 'hook', 'flush')], { ...owning('async function go() {}'), error: { ...resumed('paint', 'go'), isAfterTimer: true }, dropsTailCalls: true }],
    "a link's own timer": [[click(`setTimeout(${TICK})`), onLink(timeout(TICK))]],
    "a link's own async function": [[click('load()'), onLink(awaitIn('load', 'onclick'))], { globals: { load: 'async function load() {}' } }],
    'a button that changes the URL itself': [[click('history.pushState(); load()'), { ...request, navigation: 'pushState' }]],
  },
  'own-call: owner': { 'however deep': [[connected]] },
};

const PLAIN = { error: deep, ownCode: [], globals: {}, isAloneIn: () => false };

for (const [verdict, cases] of Object.entries(TABLE)) {
  test(`the rule ${verdict}`, () => {
    const seen = Object.entries(cases).map(([name, [trail, facts]]) => {
      const { rule, answer } = judge({ ...PLAIN, trail, ...facts });
      return [name, `${rule}: ${answer}`];
    });
    assert.deepEqual(
      seen,
      Object.keys(cases).map((name) => [name, verdict]),
    );
  });
}

test('a timeout is the rest of a delay if it is shorter, and the owner has run or it fired early', () => {
  const first = timeout(DEBOUNCE, { delay: 300 });
  const isRest = (delay, hasRun, text = DEBOUNCE) =>
    isRestOfDelay(first, timeout(text, { delay }), hasRun);
  assert.deepEqual([isRest(120, true), isRest(1, false)], [true, true]);
  assert.deepEqual(
    [isRest(299, false), isRest(300, true), isRest(120, true, TICKER)],
    [false, false, false],
  );
});
