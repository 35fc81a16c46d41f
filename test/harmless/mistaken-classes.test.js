import { describeSame } from './compare.js';

/** Defines a tag for `Class` and puts one of its elements into `host`. */
const MOUNT = `<script>function mount(host, Class) {
  customElements.define('x-' + host.id, Class);
  return host.appendChild(document.createElement('x-' + host.id));
}</script>`;

/* global mount */
describeSame(
  'a class works as without the library, with',
  {
    "methods that are named like Lit's": (log, host) => {
      class Odd extends HTMLElement {
        enableUpdating() {}
        scheduleUpdate(value) {
          return value;
        }
        firstUpdated(value) {
          return value;
        }
      }
      const odd = mount(host, Odd);
      log(odd.scheduleUpdate(1), odd.firstUpdated(2), Odd.prototype.scheduleUpdate.call(null, 3));
    },
    "a getUpdateComplete that is not Lit's": (log, host) => {
      class Odd extends HTMLElement {
        enableUpdating() {}
        getUpdateComplete() {
          log('getUpdateComplete');
        }
        scheduleUpdate() {
          throw new Error('handled');
        }
      }
      try {
        mount(host, Odd).scheduleUpdate();
      } catch ({ message }) {
        log(message);
      }
    },
    'an async method that is called on something else': async (log, host) => {
      class Card extends HTMLElement {
        async load() {
          return typeof this;
        }
      }
      const card = mount(host, Card);
      const watched = new Proxy(card, { get: (target, key) => (log(String(key)), target[key]) });
      const { proxy: revoked, revoke } = Proxy.revocable(card, {});
      revoke();
      log(await watched.load(), await Object.create(card).load(), await Card.prototype.load());
      for (const self of [undefined, 1, { nodeType: 1 }, revoked]) log(await card.load.call(self));
    },
    'an onclick accessor of its own': (log, host) => {
      class Card extends HTMLElement {
        get onclick() {
          log('get');
          return () => log('handler');
        }
        set onclick(handler) {
          log('set');
        }
      }
      const card = mount(host, Card);
      card.click();
      card.setAttribute('onclick', `log('attribute')`);
      card.click();
    },
    'an onclick field or method of its own': (log, host) => {
      const handler = () => log('field');
      class Card extends HTMLElement {
        onclick = handler;
        ondblclick() {}
      }
      const card = mount(host, Card);
      card.setAttribute('onclick', `log('attribute')`);
      for (const type of ['click', 'dblclick']) window.fire(card, type);
      log(card.onclick === handler, Object.keys(card));
    },
    "accessors that are named like the DOM's": (log, host) => {
      class Card extends HTMLElement {
        async connectedCallback() {
          this.onclick = () => void setTimeout(() => {});
        }
      }
      for (const key of 'parentNode parentElement assignedSlot host isConnected nodeType localName shadowRoot getRootNode ownerDocument'.split(
        ' ',
      )) {
        Object.defineProperty(Card.prototype, key, { get: () => log(key) });
      }
      mount(host, Card).click();
      log('clicked');
    },
    'a lifecycle callback behind a getter': (log, host) => {
      class Card extends HTMLElement {
        get connectedCallback() {
          return () => log('connected');
        }
        get costly() {
          return log('costly');
        }
      }
      mount(host, Card);
      log(typeof Object.getOwnPropertyDescriptor(Card.prototype, 'connectedCallback').get);
    },
    'a Proxy around the class': (log, host) => {
      class Card extends HTMLElement {
        connectedCallback() {
          log('connected');
        }
      }
      log(mount(host, new Proxy(Card, {})) instanceof Card);
    },
    'a tree of its own on an EventTarget': (log) => {
      class TreeNode extends EventTarget {
        nodeType = 1;
        localName = 'x-node';
        isConnected = true;
        get parentNode() {
          return log('parentNode');
        }
      }
      const node = new TreeNode();
      node.addEventListener('click', () => log('heard'));
      window.fire(node, 'click');
    },
    'an Event subclass that has its own target and path': (log, host) => {
      class Command extends Event {
        target = 'sidebar';
        currentTarget = 'menu';
        composedPath() {
          return log('composedPath');
        }
      }
      host.addEventListener('command', ({ target }) => log(target));
      host.setAttribute('onclick', 'log(event.target)');
      for (const type of ['command', 'click'])
        host.dispatchEvent(new Command(type, { bubbles: true }));
    },
    "a listener's result that only looks like a promise": (log, host) => {
      const query = { then: () => log('the query ran') };
      const watched = new Proxy({}, { get: (target, key) => log(String(key)) });
      for (const result of [query, watched]) host.addEventListener('ping', () => result);
      log(window.fire(host, 'ping'));
      return window.nextTask();
    },
  },
  { head: (tag) => tag + MOUNT },
);
