import { getCurrentInstance } from 'vue';
import { findTracker, type Tracker } from '../../../routing/tracker.js';
import { followRouter } from '../../shared/tracking/routers.js';
import { Catcher } from '../catcher.js';
import { edits } from '../driver.js';
import { followComponents } from './owners.js';
import { followApplicationOf } from './positions.js';
import type { WatcherApi } from './watchers.js';

export function followVue(watcherApi: WatcherApi): void {
  followEdits();
  const tracker = findTracker();
  if (!tracker) return;
  followApplications(tracker);
  followComponents(tracker, watcherApi);
}

/** An application is followed from the moment that its first boundary is set up. */
function followApplications(tracker: Tracker): void {
  const { setup } = Catcher;
  // Vue makes a context only for a `setup` that names two parameters.
  Catcher.setup = (props, context) => {
    const catcher = getCurrentInstance()!;
    const router: unknown = Reflect.get(catcher.appContext.config.globalProperties, '$router');
    followApplicationOf(catcher);
    followRouter(router, ['push', 'replace'], tracker);
    return setup!(props, context);
  };
}

/** Vite hands each edited component to this global, which only Vue's development build has. */
function followEdits(): void {
  const runtime = Reflect.get(globalThis, '__VUE_HMR_RUNTIME__');
  for (const name of ['rerender', 'reload']) {
    const apply: unknown = runtime?.[name];
    if (typeof apply !== 'function') continue;
    runtime[name] = (...args: unknown[]) => {
      edits.value++;
      return apply(...args);
    };
  }
}
