import './index.js';

export * from '../adapters/vue/index.js';
export { default } from '../adapters/vue/index.js';
