import { CustomEvent, isBrowser, isChromium, Object } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { noteLeaving } from '../../routing/noise.js';
import { lastScope } from '../trail/scope.js';
import type { Step } from '../trail/step.js';
import { callOf, isLocalFunction, track } from '../wrapping/calls.js';
import { apply, globalNamed, patch, type Trap } from '../wrapping/patch.js';

const notingAs =
  (navigation: Step['navigation']): Trap =>
  (navigate, self, args) => {
    const scope = lastScope();
    if (scope) scope.navigation ??= navigation;
    return apply(navigate, self, args);
  };

/** What a router starts once it has changed the URL is the next page's. */
export function wrapNavigation(): void {
  patch(globalNamed('History')?.prototype, 'pushState', notingAs('pushState'));
  patch(globalNamed('navigation'), 'navigate', notingAs('navigation.navigate'));

  // The browser calls a router's `intercept` handlers from within whatever navigated, be that
  // `navigation.navigate()`, `location.href =` or `form.submit()`. They are the page's all the same.
  patch(globalNamed('NavigateEvent')?.prototype, 'intercept', (intercept, self, args) => {
    for (const key of ['handler', 'precommitHandler']) {
      const handler: unknown = args[0]?.[key];
      if (!isLocalFunction(handler)) continue;
      const value = track((self) => callOf(undefined, 'promise', handler, self));
      args[0] = Object.create(args[0], { [key]: { value } });
    }
    return apply(intercept, self, args);
  });
}

/** The requests fail within this time. No event tells that the visitor has stayed after all. */
const LEAVING_MS = 1000;

/** A clock that fake timers leave alone, and that goes on while the page is in the page cache. */
const now = (): number => new CustomEvent('now').timeStamp;

/**
 * Firefox and WebKit fail a page's requests as soon as a link is followed. The page stays
 * on show until the next one arrives, so each widget that was loading would flash its fallback.
 */
export function watchLeaving(): void {
  if (!isBrowser) return;
  let leavingUntil = 0;
  noteLeaving(() => now() < leavingUntil);

  function onLeaving(): void {
    leavingUntil = Infinity;
    // The count starts after a "Leave this page?" prompt, unless the visitor is back by then.
    later(() => (leavingUntil &&= now() + LEAVING_MS));
  }
  window.addEventListener('pagehide', onLeaving, true);
  // Chromium lets the requests run, and a listener would only hold up its navigations.
  if (!isChromium) window.addEventListener('beforeunload', onLeaving, true);
  // Back has brought the page out of the page cache, with all that it had in memory.
  window.addEventListener('pageshow', () => (leavingUntil = 0), true);
}
