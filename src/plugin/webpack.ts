import { pluginFor } from './bundlers.js';

export type { Options } from './options.js';
export default pluginFor('webpack');
