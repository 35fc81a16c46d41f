/* global React, Vue, h, render, show, boundary, failLater */
import { expect } from '@open-wc/testing';
import { ENGINE } from '../awaits/engine.js';
import { serve, until } from '../support/page.js';
import { followsWatch, inEach, openReact, openVue, REACT_BUILDS, VUE_BUILDS } from './apps.js';

const NAMES = ['a', 'b', 'c', 'd', 'e', 'f'];

function loadCardsAtOnce(urls) {
  // Named, as an application's would be: an anonymous function looks like a queue's next job.
  window.getCard = async function getCard(id) {
    return (await fetch(urls[id])).json();
  };
}

function loadBadCardLast(urls) {
  let pending = 0;
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  const afterOthers = () => nextTask().then(() => pending && afterOthers());
  window.getCard = async function getCard(id) {
    if (id === 'bad') return (await afterOthers().then(() => fetch(urls.bad))).json();
    pending++;
    const card = (await fetch(urls.good)).json();
    card.then(() => pending--);
    return card;
  };
}

/** Gives the page `getCard(id)`. The card `bad` has no items. */
async function serveCards(page) {
  const urls = {
    good: await serve('good.json', '{"items":[1]}'),
    bad: await serve('bad.json', '{}'),
  };
  // WebKit may resume several cards in one batch, and a failure among those is missed.
  page.run(ENGINE === 'WebKit' ? loadBadCardLast : loadCardsAtOnce, urls);
  return page;
}

async function expectBlamedAlone(page, text, names) {
  await page.shows(text);
  expect([...new Set(page.window.blamed.map((entry) => entry.split(':')[0]))]).to.have.members(
    names,
  );
}

inEach('after an await in React', REACT_BUILDS, (build, wrapper) => {
  const openApp = async () => serveCards(await openReact(build, wrapper));

  function showCards(names, bad) {
    window.Card ??= function Card({ id }) {
      const [count, setCount] = React.useState();
      React.useEffect(() => {
        async function load() {
          setCount((await window.getCard(id)).items.length);
        }
        load();
      }, [id]);
      return h('p', null, count);
    };
    const card = (name) => h(window.Card, { key: name, id: bad.includes(name) ? 'bad' : 'good' });
    render([...names.map((name) => boundary(name, card(name))), card('page')]);
  }

  it('one of six cards fails alone, on mount and on an update', async () => {
    const page = await openApp();
    page.run(showCards, NAMES, ['d']);
    await expectBlamedAlone(page, '1 1 1 d failed 1 1 1', ['d']);
    page.run(showCards, NAMES, ['d', 'b']);
    await expectBlamedAlone(page, '1 b failed 1 d failed 1 1 1', ['d', 'b']);
  });

  it("the same card outside every boundary is nobody's", async () => {
    const page = await openApp();
    page.run(showCards, NAMES, ['page']);
    await until(() => page.reported.length);
    await page.settle();
    await expectBlamedAlone(page, '1 1 1 1 1 1', []);
  });

  it("a promise that a library's button drops is the handler's, and the text stays", async () => {
    const page = await openApp();
    page.run(() => {
      const Button = ({ onClick }) =>
        h('button', { id: 'go', onClick: () => void onClick() }, 'go');
      const save = async () => (await window.getCard('bad')).items.length;
      render([
        boundary('a', [h('input'), h(Button, { onClick: save })]),
        boundary('b', h('p', null, 'b')),
      ]);
    });
    page.$('input').value = 'milk';
    page.$('#go').click();
    await expectBlamedAlone(page, 'a failed b', ['a']);
    page.$('#reset-a').click();
    await page.shows('go b');
    expect(page.$('input').value).to.equal('milk');
  });

  it("what a handler's later update renders is not the handler's", async () => {
    const page = await openApp();
    page.run(() => {
      function Neighbour() {
        React.useState(() => failLater('render'));
        React.useEffect(() => failLater('effect'), []);
        return null;
      }
      function App() {
        const [isOpen, setOpen] = React.useState(false);
        const onClick = async () => setOpen(await window.getCard('good'));
        return [boundary('a', h('button', { onClick }, 'go')), isOpen && h(Neighbour, { key: 1 })];
      }
      render(h(App));
    });
    page.$('button').click();
    await until(() => new Set(page.reported).size === 2);
    await page.settle();
    await expectBlamedAlone(page, 'go', []);
  });
});

/** Ways for a component to call `load`, and drop its promise. */
const STARTERS = {
  setup: 'load()',
  onMounted: 'Vue.onMounted(() => void load())',
  'a watcher':
    'const step = Vue.ref(0); Vue.watch(step, () => void load()); Vue.onMounted(() => step.value++)',
  'a hook that awaits nextTick': 'Vue.onMounted(async () => { await Vue.nextTick(); load(); })',
};

inEach('after an await in Vue', VUE_BUILDS, (build, wrapper) => {
  const openApp = async () => serveCards(await openVue(build, wrapper));

  for (const [kind, starter] of Object.entries(STARTERS)) {
    it(`one of six cards fails alone, from ${kind}`, async () => {
      const page = await openApp();
      page.run(
        (names, starter) => {
          function setup({ id }) {
            const count = Vue.ref();
            async function load() {
              count.value = (await window.getCard(id)).items.length;
            }
            new Function('load', starter)(load);
            return () => Vue.h('p', count.value);
          }
          show(
            `<Guard v-for="name in names" :name="name"><Card :id="name === 'd' ? 'bad' : 'good'" /></Guard><Card id="good" />`,
            { names, components: { Card: { props: ['id'], setup } } },
          );
        },
        NAMES,
        starter,
      );
      await page.reports(1);
      if (kind === 'a watcher' && !followsWatch(build))
        await expectBlamedAlone(page, '1 1 1 1 1 1', []);
      else await expectBlamedAlone(page, '1 1 1 d failed 1 1 1', ['d']);
    });
  }

  it("what <script setup> starts after its await is its own, and its neighbour's is not", async () => {
    const page = await openApp();
    page.run(() => {
      const request = window.getCard('good');
      // As the compiler writes a top-level `await`.
      async function setup({ name }) {
        const [card, restore] = Vue.withAsyncContext(() => request);
        await card;
        restore();
        if (name !== 'healthy') failLater(name);
        return () => Vue.h('p', name);
      }
      show(
        `<Suspense><div><Guard name="a"><Card name="a" /></Guard><Guard name="healthy"><Card name="healthy" /></Guard>
          <Card name="page" /></div></Suspense>`,
        { components: { Card: { props: ['name'], setup } } },
      );
    });
    await page.reports(2);
    await page.shows('a failed healthy page');
    expect([...page.window.blamed]).to.eql(['a:a']);
  });

  it("what a handler's later update renders is not the handler's", async () => {
    const page = await openApp();
    page.run(() => {
      const isOpen = Vue.ref(false);
      async function open() {
        isOpen.value = await window.getCard('good');
        await Vue.nextTick();
      }
      const Neighbour = { setup: () => (failLater('setup'), () => failLater('render') ?? null) };
      show('<Guard name="a"><button @click="open">go</button></Guard><Neighbour v-if="isOpen" />', {
        isOpen,
        open,
        components: { Neighbour },
      });
    });
    page.$('button').click();
    await page.reports(2);
    await expectBlamedAlone(page, 'go', []);
  });
});
