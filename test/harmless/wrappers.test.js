import { expect } from '@open-wc/testing';
import { LIBRARY, open, serve } from '../support/page.js';
import { expectSame } from './compare.js';

describe('each function and class of the platform', () => {
  it('has the name and the length that it had, and prints as native code', () =>
    expectSame(
      (log) => {
        const classes = `EventTarget Element HTMLElement SVGElement Document Promise Response Worker
          History CustomElementRegistry MutationObserver ResizeObserver XMLHttpRequest IDBRequest`;
        const holders = classes
          .split(/\s+/)
          .flatMap((name) => [window[name], window[name].prototype]);
        const ours =
          /^(probe|boom|log|lines|when|nextTask|fire|runAsListener|ErrorBoundary|lit|react)/;
        for (const holder of [window, ...holders]) {
          for (const key of Object.getOwnPropertyNames(holder).sort()) {
            // Following `await` makes this one an accessor.
            if (ours.test(key) || (holder === Promise.prototype && key === 'constructor')) continue;
            const { value, get, set } = Object.getOwnPropertyDescriptor(holder, key);
            for (const each of [value, get, set].filter((one) => typeof one === 'function')) {
              const isNative = Function.prototype.toString.call(each).includes('[native code]');
              const text = each === value ? `${each}` : /\[native code\]/.test(each);
              log(key, each.name, each.length, isNative, text);
            }
          }
        }
      },
      { places: ['outside'] },
    ));

  it('leaves a subclass and an async method to print as themselves', () =>
    expectSame((log, host) => {
      class Card extends HTMLElement {
        async load() {}
      }
      customElements.define(`x-${host.id}`, Card);
      log(`${Card}`, `${Card.prototype.load}`, `${class extends MutationObserver {}}`);
    }));
});

describe('the script, loaded from another origin,', () => {
  for (const [attribute, warnings] of [
    ['', 1],
    ['crossorigin', 0],
  ]) {
    it(attribute ? 'is quiet with crossorigin' : 'warns once of crossorigin', async () => {
      const code = await (await fetch('/dist/error-boundary.min.js')).text();
      const url = await serve('library.js', code, { 'access-control-allow-origin': '*' });
      const tag = `<script ${attribute} src="http://127.0.0.1:${location.port}${url}"></script>`;
      const page = await open('<error-boundary></error-boundary>', { head: tag + tag + LIBRARY });
      expect(page.probe.warned).to.have.length(warnings);
      for (const text of page.probe.warned) expect(text).to.include('crossorigin').and.include(url);
    });
  }
});
