import { LIT } from '../support/page.js';
import { describeSame, expectSame, inline } from './compare.js';

describeSame('as without the library', {
  'a listener is removed from an element that has moved into another window': (log, host) => {
    const frame = document.body.appendChild(document.createElement('iframe'));
    const button = host.appendChild(document.createElement('button'));
    const listener = () => log('heard');
    button.addEventListener('click', listener);
    button.ondblclick = listener;
    frame.contentDocument.body.append(button);
    button.addEventListener('click', listener);
    button.click();
    button.removeEventListener('click', listener);
    button.click();
    log(button.ondblclick === listener);
  },
  'listeners hear an event under its legacy name, on the root element too': async (log, host) => {
    for (const target of [host, document.body, document.documentElement, document]) {
      target.addEventListener('webkitTransitionEnd', () => log(target.nodeName), { once: true });
    }
    const text = host.appendChild(document.createElement('p'));
    text.style.transition = 'opacity 1ms';
    text.getClientRects();
    text.style.opacity = 0;
    await new Promise((resolve) => addEventListener('transitionend', resolve, { once: true }));
  },
  'an object with no handleEvent is passed over or reported, as the engine has it': (log, host) => {
    const listener = {};
    host.addEventListener('ping', listener);
    window.fire(host, 'ping');
    listener.handleEvent = () => log('heard');
    window.fire(host, 'ping');
    host.removeEventListener('ping', listener);
    window.fire(host, 'ping');
  },
  "a wrapped class is still its instances' constructor": (log) => {
    for (const Class of [HTMLElement, MutationObserver, ResizeObserver, IntersectionObserver]) {
      const { value, ...flags } = Object.getOwnPropertyDescriptor(Class.prototype, 'constructor');
      log(value === Class, flags, Class.name, Class.length);
    }
  },
  "an attribute's handler keeps its place among the listeners": (log, host) => {
    const button = host.appendChild(document.createElement('button'));
    button.addEventListener('click', () => log('first'));
    button.setAttribute('onclick', `log('attribute')`);
    button.addEventListener('click', () => log('last'));
    button.click();
    button.setAttribute('onclick', `log('changed')`);
    button.click();
    button.cloneNode().click();
    button.removeAttribute('onclick');
    button.click();
  },
  'onerror gets its five arguments, and the line that threw what is no Error': async (
    log,
    host,
  ) => {
    window.onerror = (message, file, line, ...rest) =>
      log(message, /error-boundary/.test(file), line, rest.length);
    for (const value of ['text', { status: 500 }, null]) {
      host.onclick = () => {
        throw value;
      };
      host.click();
      setTimeout(host.onclick);
    }
    await window.nextTask();
  },
  'an aborted request and a second read of a body are reported': async (log) => {
    const response = await fetch('data:,1');
    log(await response.text());
    response.text();
    fetch('data:,1', { signal: AbortSignal.abort() });
    await window.nextTask();
  },
  'the document of a removed frame makes elements': async (log) => {
    const frame = Object.assign(document.createElement('iframe'), { src: `${location.href}?copy` });
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    const { contentDocument } = frame;
    frame.remove();
    log(contentDocument.createElement('x-card').localName);
  },
});

const EARLY = inline(`window.early = ({ type }) => log(type); addEventListener('ping', early);`);

const WRAPPER = inline(`for (const key of ['addEventListener', 'removeEventListener']) {
  const original = EventTarget.prototype[key];
  EventTarget.prototype[key] = function (...args) { return original.apply(this, args); };
}`);

const ADDED_AGAIN = {
  'is called once if it is added again': (log) => {
    addEventListener('ping', window.early);
    log(window.fire(window, 'ping'));
  },
};

const REMOVED = {
  'is removed though it has been added for another type since': (log) => {
    addEventListener('resize', window.early);
    removeEventListener('ping', window.early);
    log(window.fire(window, 'ping'));
  },
};

describeSame(
  'a listener from before the load',
  { ...ADDED_AGAIN, ...REMOVED },
  { head: (tag) => EARLY + tag, places: ['outside'] },
);

// Finding a listener that is added again takes a call, which an earlier wrapper must not hear.
describeSame('under an earlier wrapper, a listener from before the load', REMOVED, {
  head: (tag) => WRAPPER + EARLY + tag,
  places: ['outside'],
});

describe('under a policy for trusted types', () => {
  // Each copy of Lit makes a policy of that name, and the classic script holds one.
  const POLICY = `<meta http-equiv="Content-Security-Policy" content="trusted-types lit-html 'allow-duplicates'">`;

  it("that allows duplicates, the page's own Lit loads beside the classic script", () =>
    expectSame((log) => log(typeof window.Lit), { head: (tag) => POLICY + tag + LIT }));
});
