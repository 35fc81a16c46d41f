import { lastScope } from '../trail/scope.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';

/** What a router starts once it has changed the URL is the next page's. */
export function wrapHistory(): void {
  patch(globalNamed('History')?.prototype, 'pushState', (pushState, self, args) => {
    const scope = lastScope();
    if (scope) scope.navigation ??= 'pushState';
    return apply(pushState, self, args);
  });
}
