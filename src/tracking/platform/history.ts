import { noteNewPage } from '../ownership/navigation.js';
import { apply, globalNamed, patch } from '../patch.js';

/** What a router starts once it has changed the URL is the next page's. */
export function wrapHistory(): void {
  patch(globalNamed('History')?.prototype, 'pushState', (pushState, self, args) => {
    noteNewPage();
    return apply(pushState, self, args);
  });
}
