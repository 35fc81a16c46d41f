import { script, serve, until } from '../support/page.js';
import { bundled, resizeOften, USERS } from './turns.js';

/*
 * The uses of libraries that the rule and the exceptions in docs/libraries.md stand for.
 *
 * file       The fixture that defines the widgets and runs the page's code.
 * kind       Which of its variants the fixture runs.
 * vendor     The library's own script, and an expression for its exports.
 * isModule   The fixture and its library also load unbundled.
 * scriptInA  Gives a script that stands in the first boundary.
 * start      Makes the library call its users, if it does not do so by itself.
 * failAt     Which call of a user's callback throws. By default the third, once all is running.
 * apart      Each user fails on a page of its own, since a throw ends or hides the others' turns.
 * isLink     A is a link that sets off the work of B and the page. Its own handler is what fails.
 */

const JQUERY = { path: 'jquery/dist/jquery.min.js', exports: 'jQuery' };
const RXJS = { path: 'rxjs/dist/bundles/rxjs.umd.min.js', exports: 'rxjs' };

const clickEach = (page) => USERS.forEach((user) => page.$(`[title=${user}]`).click());
const clicks = { start: clickEach, failAt: 1 };

const hub = (kind, more) => ({ file: 'hub-user.js', kind, isModule: true, ...more });
const stream = await serve('stream', 'data: news\n\n'.repeat(6), {
  'content-type': 'text/event-stream',
});

const navigation = {
  // A link whose handler throws would otherwise be followed by the browser.
  body: '<div onclick="return false"><main></main></div>',
  isLink: true,
  failAt: 1,
  async start(page) {
    await until(() => page.$('a'));
    page.$('a').click();
    // The handler's throw may have kept the router from hearing the first click.
    page.$('a').click();
  },
};

const poller = (user) =>
  `<p hx-get="/LICENSE" hx-trigger="every 10ms" hx-swap="none" hx-vals="js:{n: work('${user}')}"></p>`;
const pollers = await serve(
  'pollers.html',
  `${poller('b')}<aside id="outside" hx-swap-oob="innerHTML">${poller('page')}</aside>`,
);
const htmx = (file, path) => ({
  file,
  vendor: { path, exports: 'htmx' },
  body: `
    <error-boundary id="a">
      <a hx-get="${pollers}" hx-target="#view" onclick="work('a')">News</a>
    </error-boundary>
    <error-boundary id="b"><div id="view"></div></error-boundary>
    <aside id="outside"></aside>`,
  isLink: true,
  failAt: 1,
  start: (page) => page.$('a').click(),
});

export const USES = {
  'GSAP: `onUpdate`': {
    file: 'gsap.js',
    vendor: { path: 'gsap/dist/gsap.min.js', exports: '({ gsap })' },
  },
  'd3-timer: `timer`': {
    file: 'd3-timer.js',
    vendor: { path: 'd3-timer/dist/d3-timer.min.js', exports: 'd3' },
  },
  'Chart.js: `onProgress`': {
    file: 'chart.js',
    vendor: { path: 'chart.js/dist/chart.umd.min.js', exports: '({ Chart, registerables: [] })' },
    apart: true,
  },
  'Motion: `onUpdate`': {
    file: 'motion.js',
    vendor: { path: 'motion/dist/motion.js', exports: 'Motion' },
    apart: true,
  },
  'anime.js: `onUpdate`': {
    file: 'anime.js',
    vendor: { path: 'animejs/dist/bundles/anime.umd.min.js', exports: 'anime' },
  },
  'jQuery: the `step` of `animate`': { file: 'jquery-animate.js', vendor: JQUERY },
  'jQuery: `$(ready)`': { file: 'jquery-ready.js', vendor: JQUERY, failAt: 1 },
  'jQuery: `$(ready)`, with jQuery loaded in a boundary': {
    file: 'jquery-global.js',
    scriptInA: (mode) =>
      script(`/test/node_modules/jquery/dist/jquery${mode === 'production' ? '.min' : ''}.js`),
    failAt: 1,
  },
  'jQuery: the `success` of `$.ajax`': { file: 'jquery-ajax.js', vendor: JQUERY, failAt: 1 },
  'jQuery: a handler delegated on `document`': {
    file: 'jquery-delegation.js',
    vendor: JQUERY,
    ...clicks,
  },
  'RxJS: `share()` on `interval`': { file: 'rxjs-interval.js', vendor: RXJS },
  'RxJS: `share()` on `fromEvent(window)`': {
    file: 'rxjs-event.js',
    vendor: RXJS,
    start: resizeOften,
  },
  'nanostores: a store with an `onMount` timer': { file: 'nanostores.js', apart: true },
  'p-queue: a job behind a rate limit': { file: 'p-queue.js' },

  'htmx 2: polling content that a link swapped in': htmx('htmx2.js', 'htmx2/dist/htmx.min.js'),
  'htmx 4: polling content that a link swapped in': htmx('htmx4.js', 'htmx.org/dist/htmx.min.js'),
  'React Router: a request that a loader drops': { file: 'react-router.jsx', ...navigation },
  'React Router: a loader that throws': { file: 'react-router.jsx', kind: 'throws', ...navigation },
  'Vue Router: a ping from `afterEach`': { file: 'vue-router.js', ...navigation },

  "A boundary's script that calls others' handlers from `document`": {
    file: 'action-user.js',
    scriptInA: (mode) => bundled('actions.js', `mode=${mode}`),
    ...clicks,
  },
  "A boundary's script that handles the page's clicks on `document`": {
    scriptInA: (mode) => bundled('delegate.js', `mode=${mode}`),
    ...clicks,
  },
  'A hub with one `EventSource`': hub('eventSource', { url: stream }),
  'A hub with one `window` listener': hub('windowListener', { start: resizeOften }),
  'A hub with one `ResizeObserver`': hub('resizeObserver', { failAt: 1, apart: true }),
  'A ticker with one interval': hub('interval'),
  'A ticker with one frame loop': hub('frameLoop'),
  'A ticker with a timeout that sets itself': hub('timeoutLoop'),
  'A ticker that loops over `await`': hub('awaitLoop', { apart: true }),
  'A queue that runs all jobs in the next frame': hub('frameBatch', { failAt: 1, apart: true }),
  'A queue that runs one job for each timeout': hub('timeoutQueue'),
  'A queue that chains jobs with `then`': hub('promiseQueue', { failAt: 1 }),
};
