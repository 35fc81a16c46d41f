import { createApp, h } from 'vue';
import ErrorBoundary from 'vue-error-boundary';
import { timeMount } from '../work.js';

const row = (_, key) => h(ErrorBoundary, { key }, () => [h('p', 'Healthy')]);

const mount = (count) =>
  timeMount(count, (container) =>
    createApp({ render: () => Array.from({ length: count }, row) }).mount(container),
  );

window.work = { mount };
