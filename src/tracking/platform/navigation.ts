import { Object } from '../../dom/built-ins.js';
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
