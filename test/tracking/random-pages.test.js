import { expect } from '@open-wc/testing';
import { FULL_MATRIX } from '../support/matrix.js';
import { open } from '../support/page.js';
import fc from 'fast-check';

/*
 * A page is a list of nodes, each the child of an earlier one. A chain is code that
 * starts at one node, or at the page, takes some steps, and fails.
 */

const KINDS = ['div', 'boundary', 'open root', 'closed root', 'open slot', 'closed slot'];
const INHERITING = ['timer', 'then', 'call', 'observer', 'window'];
const DISOWNING = ['microtask', 'woken'];
const HANDING = ['listener', 'handler', 'attribute'];

const nodes = fc.array(fc.record({ parent: fc.nat(), kind: fc.constantFrom(...KINDS) }), {
  minLength: 1,
  maxLength: 12,
  size: 'max',
});
const step = fc.record({
  kind: fc.constantFrom(...INHERITING, ...DISOWNING, ...HANDING, ...HANDING),
  node: fc.nat(),
});
const chains = fc.array(
  fc.record({
    steps: fc.array(step, { maxLength: 6 }),
    end: fc.constantFrom('throw', 'reject', 'async'),
  }),
  { minLength: 1, maxLength: 8 },
);

const parentIndex = (tree, index) => (tree[index].parent % (index + 1)) - 1;

/** The model: the last node that a chain was handed to owns it, until a step disowns it. */
function predict(tree, { steps }) {
  let owner = -1;
  for (const { kind, node } of steps) {
    if (HANDING.includes(kind)) owner = node % tree.length;
    else if (DISOWNING.includes(kind)) owner = -1;
  }
  while (owner >= 0 && !/boundary|slot/.test(tree[owner].kind)) owner = parentIndex(tree, owner);
  return owner < 0 ? undefined : `n${owner}`;
}

/** Runs in the page. A "slot" node has a shadow root that puts its children in a boundary. */
function play(tree, parents, chains) {
  document.body.replaceChildren();
  const insides = [];
  tree.forEach(({ kind }, index) => {
    const [mode, part] = kind.split(' ');
    const element = document.createElement(kind === 'boundary' ? 'error-boundary' : 'div');
    element.id = `n${index}`;
    (insides[parents[index]] ?? document.body).append(element);
    const root = part && element.attachShadow({ mode });
    if (part === 'slot')
      root.innerHTML = `<error-boundary id="n${index}"><slot></slot></error-boundary>`;
    insides.push(part === 'root' ? root : element);
  });

  chains.forEach(({ steps, end }, id) => {
    const fail = {
      throw: () => boom(id),
      reject: () => void Promise.reject(new Error(id)),
      async: () => void (async () => boom(id))(),
    }[end];
    const start = steps.reduceRight((next, { kind, node }) => {
      const leaf = () => insides[node % tree.length].appendChild(document.createElement('i'));
      const name = `step${crypto.randomUUID().replaceAll('-', '')}`;
      const stop = (event) => (event.stopPropagation(), next());
      const { promise, resolve } = Promise.withResolvers();
      if (kind === 'woken') promise.then(next);
      return {
        timer: () => void setTimeout(next),
        then: () => void Promise.resolve(1).then(() => next()),
        call: () => next(),
        observer() {
          const text = new Text();
          new MutationObserver(next).observe(text, { characterData: true });
          text.data = 'changed';
        },
        window: () => (
          addEventListener(name, next, { once: true }),
          void dispatchEvent(new Event(name))
        ),
        microtask: () => queueMicrotask(next),
        woken: resolve,
        listener() {
          const i = leaf();
          i.addEventListener(name, next);
          i.dispatchEvent(new Event(name));
        },
        handler: () => Object.assign(leaf(), { onclick: stop }).click(),
        attribute() {
          const i = leaf();
          window[name] = stop;
          i.setAttribute('onclick', `${name}(event)`);
          i.click();
        },
      }[kind];
    }, fail);
    setTimeout(start);
  });
}

describe('on random pages', () => {
  it('each error reaches the boundary that the model predicts, and the window once', async () => {
    const page = await open('');
    const property = fc.asyncProperty(nodes, chains, async (tree, programs) => {
      page.probe.reported.length = page.probe.caught.length = 0;
      page.run(
        play,
        tree,
        tree.map((_, index) => parentIndex(tree, index)),
        programs,
      );
      await page.reports(programs.length);
      expect(page.reported).to.have.members(programs.map((_, id) => String(id)));
      const caught = Array.from(
        page.probe.caught,
        ({ error, info }) => `${error.message} ${info.boundary.id}`,
      );
      const predicted = programs.flatMap((chain, id) =>
        predict(tree, chain) ? `${id} ${predict(tree, chain)}` : [],
      );
      expect(caught).to.have.members(predicted);
    });
    await fc.assert(property, { seed: 20261221, numRuns: FULL_MATRIX ? 200 : 50 });
  });
});
