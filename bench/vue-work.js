// The timed Vue applications. `Boundary` is a boundary component, or nothing for none.
import { select } from 'd3-selection';
import { createApp, h, nextTick, ref } from 'vue';
import { time, timeMount } from './work.js';

const RENDERS = 20;
const MOVES = 2000;

const listOf = (count, row) => Array.from({ length: count }, (_, key) => row(key));

/** What each row does once it has mounted. Its event is heard on `body`. */
const ON_MOUNTED = {
  event: (element) => element.dispatchEvent(new Event('ready', { bubbles: true })),
  chart: (element) =>
    select(element)
      .append('svg')
      .attr('height', 10)
      .on('ready', () => {})
      .dispatch('ready', { bubbles: true }),
};

function check(isRight, message) {
  if (!isRight) throw new Error(message);
}

export function vueWork(Boundary) {
  const guard = (content, key) => (Boundary ? h(Boundary, { key }, () => [content()]) : content());
  const mount = (render, container) => createApp({ render }).mount(container);
  const stage = () => document.body.appendChild(document.createElement('div'));

  /** Each row has a boundary, and so has the list. */
  const guardedRows = (count, text) => () =>
    guard(() =>
      h(
        'div',
        listOf(count, (key) => guard(() => h('p', text.value), key)),
      ),
    );

  return {
    mountRows: (count) =>
      timeMount(count, (container) => mount(guardedRows(count, ref('Healthy')), container)),

    async renderRows(count) {
      const text = ref(0);
      const container = stage();
      mount(guardedRows(count, text), container);
      return time(async () => {
        while (text.value < RENDERS) await nextTick(void text.value++);
        check(container.textContent === String(RENDERS).repeat(count), 'Rows did not render.');
      });
    },

    async mountBusyRows(kind, count) {
      let heard = 0;
      document.body.addEventListener('ready', () => void heard++);
      const Row = {
        mounted() {
          ON_MOUNTED[kind](this.$el);
        },
        render: () => h('p', 'Healthy'),
      };
      const list = () =>
        h(
          'div',
          listOf(count, (key) => h(Row, { key })),
        );
      const took = await timeMount(count, (container) => mount(() => guard(list), container));
      check(heard === count, 'Events were lost.');
      return took;
    },

    moveMouse(count) {
      const moves = ref(0);
      let updates = 0;
      document.body.addEventListener('mousemove', () => void moves.value++);
      const Pointer = { updated: () => void updates++, render: () => h('b', moves.value) };
      const Row = { render: () => h('p', 'Healthy') };
      const list = () => h('div', [h(Pointer), ...listOf(count, (key) => h(Row, { key }))]);
      mount(() => guard(list), stage());
      return time(async () => {
        for (let move = 0; move < MOVES; move++) {
          document.body.dispatchEvent(new MouseEvent('mousemove', { bubbles: true }));
          await nextTick();
        }
        check(updates === MOVES, 'Updates were lost.');
      });
    },
  };
}
