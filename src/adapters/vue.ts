import '../index.js';
import { findTracker } from '../routing/tracker.js';
import { followEdits } from './vue/tracking/hot-reload.js';
import { followComponents } from './vue/tracking/owners.js';

export * from './vue/index.js';
export { default } from './vue/index.js';

const tracker = findTracker();
if (tracker) followComponents(tracker);
followEdits();
