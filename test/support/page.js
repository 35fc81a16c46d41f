import { expect, waitUntil } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';

/*
 * Each test gets a real page in a frame of its own. So errors are really thrown
 * without failing Mocha, and every test starts with unpatched globals.
 */

export const script = (src) => `<script src="${src}"></script>`;
export const LIBRARY = script('/dist/error-boundary.min.js');
export const PROBE = script('/test/support/probe.js');
/** A second copy of Lit, as the global `Lit`. */
export const LIT = script('/bundle/lit.js');

/** Waits until `condition` holds. */
export const until = (condition) =>
  waitUntil(condition, `Never true: ${condition}`, { interval: 4, timeout: 15_000 });

export const uniqueUrl = (name) => `/served/${crypto.randomUUID()}/${name}`;

const TYPES = { html: 'text/html; charset=utf-8', js: 'text/javascript', svg: 'image/svg+xml' };

/** Puts `body` on the test server, under a new URL unless `name` is one, and gives the URL. */
export async function serve(name, body, headers = {}) {
  const url = name.startsWith('/') ? name : uniqueUrl(name);
  const type = TYPES[name.split('.').pop()] ?? 'text/plain';
  await fetch(`${url}?${new URLSearchParams({ 'content-type': type, ...headers })}`, {
    method: 'PUT',
    body,
  });
  return url;
}

const frames = [];
afterEach(() => frames.splice(0).forEach((frame) => frame.remove()));

/** Opens a page with `body`. `head` replaces the library's script tag. */
export async function open(body, { head = LIBRARY, headers, ...attributes } = {}) {
  const html = `<!doctype html><html lang="en"><head><title>Test</title>${PROBE}${head}</head><body>${body}</body></html>`;
  return openUrl(await serve('page.html', html, headers), attributes);
}

export async function openUrl(src, attributes = {}) {
  const frame = Object.assign(document.createElement('iframe'), { src, ...attributes });
  frame.style.cssText = 'position: fixed; top: 0; left: 0; width: 760px; height: 480px; border: 0';
  frames.push(frame);
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  return new Page(frame);
}

/** WebKit reports rejections from a queue of its own, which any number of timers may overtake. */
const HAS_OWN_REPORT_QUEUE = navigator.vendor.startsWith('Apple');

/** `getAsString` calls back from that queue. */
function turnOfReportQueue() {
  const transfer = new DataTransfer();
  return new Promise((resolve) => transfer.items.add('text', 'text/plain').getAsString(resolve));
}

class Page {
  constructor(frame) {
    this.frame = frame;
    this.window = frame.contentWindow;
  }

  get probe() {
    return this.window.probe;
  }

  /** Each caught error as "id of the boundary:source". */
  get caught() {
    return Array.from(this.probe.caught, ({ info }) => `${info.boundary.id}:${info.source}`);
  }

  /** The message of each error that reached the window. */
  get reported() {
    return Array.from(this.probe.reported, ({ error }) => error?.message ?? error);
  }

  /** The text on show, through shadow roots and slots. */
  get text() {
    return visibleText(this.window.document.body).replace(/\s+/g, ' ').trim();
  }

  /** The focused element, through open shadow roots. */
  get focused() {
    let active = this.window.document.activeElement;
    while (active.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
    return active;
  }

  $(selector) {
    return this.window.document.querySelector(selector);
  }

  /** Calls a copy of `callback` that is made in the page, so that it throws there. */
  run(callback, ...args) {
    return this.window.eval(`(${callback})`)(...args);
  }

  /** Waits for `count` errors on the window, and then for all that follows from them. */
  async reports(count = 1) {
    await until(() => this.probe.reported.length >= count);
    await this.settle();
    expect(this.probe.reported, 'errors on the window').to.have.length(count);
  }

  /** Lets the page's queued microtasks, timers and rejection reports run. */
  async settle() {
    for (let turn = 0; turn < 2; turn++) {
      await new Promise((resolve) => setTimeout(resolve));
      if (HAS_OWN_REPORT_QUEUE) await turnOfReportQueue();
    }
  }

  async shows(text) {
    await until(() => this.text === text).catch(() => {});
    expect(this.text).to.equal(text);
  }

  /** Clicks with the real mouse. */
  async click(element) {
    element.scrollIntoView({ block: 'center' });
    await new Promise((resolve) => this.window.requestAnimationFrame(() => setTimeout(resolve)));
    const { x, y, width, height } = element.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [x + width / 2, y + height / 2].map(Math.round) });
  }
}

function visibleText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  if (node.nodeType !== Node.ELEMENT_NODE) return '';
  if (node.ownerDocument.defaultView.getComputedStyle(node).display === 'none') return '';
  const assigned = node.assignedNodes?.() ?? [];
  const children = assigned.length ? assigned : (node.shadowRoot ?? node).childNodes;
  return ` ${Array.from(children, visibleText).join('')} `;
}

/** The text of the default fallback. */
export const DEFAULT = 'Something went wrong. Try again';

/** The ids of the accessibility rules that the page breaks, with the elements that break them. */
export async function axeViolations(page, options = {}) {
  if (!page.window.axe) page.window.eval(await (await fetch('/bundle/axe.js')).text());
  const { violations } = await page.run(
    (json) => window.axe.run(document, JSON.parse(json)),
    JSON.stringify(options),
  );
  return Array.from(violations, ({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`);
}
