import { plugins } from './bundlers.js';

export type { Options } from './options.js';
export default plugins.vite;
