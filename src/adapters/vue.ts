import * as Vue from 'vue';
import '../index.js';
import { followVue } from './vue/tracking/start.js';

export * from './vue/index.js';
export { default } from './vue/index.js';

// Vue has these from 3.5 on. A named import would keep an older application from building, and
// destructuring makes Vite and esbuild keep all of Vue.
const hasWatcherApi = typeof Vue.getCurrentWatcher === 'function';
followVue(
  hasWatcherApi
    ? { getCurrentWatcher: Vue.getCurrentWatcher, onWatcherCleanup: Vue.onWatcherCleanup }
    : {},
);
