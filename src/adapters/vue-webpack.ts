import * as Vue from 'vue';
import '../index.js';
import { followVue } from './vue/tracking/start.js';

/*
 * `vue.ts` for webpack, which stops the build of an application on Vue 3.3 or 3.4 if a name is read
 * from the namespace that Vue lacks. It takes destructuring, and still drops what is not used.
 */

export * from './vue/index.js';
export { default } from './vue/index.js';

const { getCurrentWatcher, onWatcherCleanup } = Vue;
followVue({ getCurrentWatcher, onWatcherCleanup });
